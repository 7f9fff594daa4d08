package turnstile.lang.java;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import turnstile.isa.ClassLayout;
import turnstile.isa.HeapLayout;
import turnstile.isa.Opcode;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Target;
import turnstile.lang.ir.Var;

/** Writes the calls of one procedure, and what must come before the first use of a class. */
final class Calls {
    /** The state of a class whose initialiser has run. The library's {@code Support} knows it too. */
    private static final int INITIALISED = -1;

    /** Each call of these gets a copy of its own, so that one number that steers does not make all the others steer. */
    private static final Pattern COPIED = Pattern.compile(
            "java/util/(concurrent/ThreadLocal)?Random\\.(next|draw).*|java/lang/Math\\.random|java/lang/System\\.(currentTimeMillis|nanoTime)|turnstile/jdk/Kernel\\.clock|java/lang/String\\.valueOf");

    private final Linker linker;
    private final Procedure code;
    private final Exceptions exceptions;

    Calls(Linker linker, Procedure code, Exceptions exceptions) {
        this.linker = linker;
        this.code = code;
        this.exceptions = exceptions;
    }

    /** An error, but only if a run gets here. */
    static void refuse(Procedure code, String what) {
        code.add(Opcode.REFUSE, Natives.literal(code, what));
    }

    /** A call whose method depends on the class of the first argument. */
    Optional<Var> virtual(Linker.Signature signature, List<Var> arguments) {
        ClassPath classes = linker.classes;
        Optional<JavaMethod> method = classes.resolve(signature.owner(), signature.name(), signature.descriptor());
        boolean fixed = Linker.VALUE_CLASSES.contains(signature.owner())
                || method.filter(found -> found.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)
                                || (isCopied(found)
                                        && classes.own().stream()
                                                .noneMatch(own -> classes.isSubtype(own.name, found.owner().name))))
                        .isPresent();
        return fixed ? exact(signature, arguments) : call(linker.virtual(signature), signature.result(), arguments);
    }

    /** A call of the method that this very class has or inherits. */
    Optional<Var> exact(Linker.Signature signature, List<Var> arguments) {
        if (signature.name().equals("<init>") && signature.owner().equals(ClassPath.OBJECT)) {
            return Optional.empty();
        }
        Optional<JavaMethod> method = linker.classes
                .resolve(signature.owner(), signature.name(), signature.descriptor())
                .filter(found -> !signature.name().equals("<init>") || constructs(found, signature.owner()));
        if (Natives.replaces(signature, method)) {
            return Optional.of(
                    callNative(Natives.nameOf(signature), signature.result().orElseThrow(), arguments));
        }
        if (method.isEmpty()
                || (method.get().is(Opcodes.ACC_NATIVE) && !signature.owner().equals(Intrinsics.KERNEL))) {
            refuse(code, signature.toString());
            return signature.result().map(code::newVar);
        }
        if (method.get().is(Opcodes.ACC_NATIVE)) {
            return linker.intrinsics().write(this, code, signature, arguments);
        }
        return call(linker.of(method.get(), isCopied(method.get()) ? new Object() : 0), signature.result(), arguments);
    }

    /** The JDK's exceptions have no stand-ins, and take the constructors of {@code Throwable}. */
    private boolean constructs(JavaMethod constructor, String type) {
        return constructor.owner().name.equals(type)
                || (linker.classes.isSubtype(type, "java/lang/Throwable")
                        && !constructor.owner().name.equals(ClassPath.OBJECT));
    }

    private static boolean isCopied(JavaMethod method) {
        return COPIED.matcher(method.owner().name + "." + method.node().name).matches();
    }

    Optional<Var> call(Procedure callee, Optional<ClassLayout.Type> type, List<?> arguments) {
        Optional<Var> result = type.map(code::newVar);
        code.add(
                Opcode.INVOKE,
                result.stream().toList(),
                Stream.concat(Stream.of(callee), arguments.stream()).toList());
        exceptions.follow();
        return result;
    }

    Var callNative(String name, ClassLayout.Type type, List<Var> arguments) {
        Var result = code.newVar(type);
        List<Object> inputs =
                Stream.<Object>concat(Stream.of(name), arguments.stream()).toList();
        if (Natives.mayThrow(name)) {
            Var thrown = code.newVar(ClassLayout.Type.REFERENCE);
            code.add(Opcode.NATIVE, List.of(result, thrown), inputs);
            code.add(Opcode.JNE, exceptions.failure("nativeFailure", thrown), thrown, 0);
        } else {
            code.add(Opcode.NATIVE, List.of(result), inputs);
        }
        return result;
    }

    /** Runs the static initialisers of the class and its superclasses, unless they have run. */
    void initialise(String type) {
        linker.classes.lineage(type).stream()
                .flatMap(node -> initialiserOf(node).stream())
                .findFirst()
                .ifPresent(initialiser -> {
                    String owner = initialiser.owner().name;
                    int state = linker.layouts.initialiserState(owner);
                    Target done = new Target();
                    code.add(
                            Opcode.JE,
                            done,
                            code.compute(ClassLayout.Type.INT, Opcode.PEEK, "#state", HeapLayout.REFERENCE, state),
                            INITIALISED);
                    call(
                            linker.once(
                                    "<clinit>" + owner,
                                    List.of(),
                                    procedure -> writeInitialiser(procedure, initialiser, state)),
                            Optional.empty(),
                            List.of());
                    code.mark(done);
                });
    }

    /** One that only asks whether assertions are on does nothing here, where they always are. */
    private static Optional<JavaMethod> initialiserOf(ClassNode node) {
        return node.methods.stream()
                .filter(method -> method.name.equals("<clinit>"))
                .filter(method -> Streams.stream(method.instructions)
                        .anyMatch(in -> (in instanceof FieldInsnNode field && !field.name.equals("$assertionsDisabled"))
                                || (in instanceof MethodInsnNode call && !call.name.equals("desiredAssertionStatus"))))
                .findFirst()
                .map(method -> new JavaMethod(node, method));
    }

    private void writeInitialiser(Procedure procedure, JavaMethod initialiser, int state) {
        Exceptions own = new Exceptions(linker, procedure);
        Calls calls = new Calls(linker, procedure, own);
        Var type = Natives.classObject(procedure, initialiser.owner().name);
        Target done = new Target();
        Target failed = new Target();
        Var cause = procedure.newVar(ClassLayout.Type.REFERENCE);
        procedure.add(
                Opcode.JE,
                done,
                calls.call(linker.support("beginInitialiser"), Optional.of(ClassLayout.Type.INT), List.of(type, state))
                        .orElseThrow(),
                0);
        own.within(List.of(new Exceptions.Handler(null, failed, cause)));
        calls.initialise(initialiser.owner().superName);
        calls.call(linker.of(initialiser, 0), Optional.empty(), List.of());
        procedure.set(cause, Opcode.MOVE, 0);
        own.within(List.of());
        procedure.mark(failed);
        calls.call(linker.support("endInitialiser"), Optional.empty(), List.of(state, cause));
        procedure.mark(done);
        procedure.add(Opcode.RETURN);
        own.finish(() -> {});
    }
}
