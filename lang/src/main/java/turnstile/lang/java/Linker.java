package turnstile.lang.java;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import turnstile.isa.ClassLayout;
import turnstile.isa.Opcode;
import turnstile.isa.Values;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Target;
import turnstile.lang.ir.Var;

/**
 * Finds and translates the methods that a program can reach. A call through a class or an interface can go to the
 * method of any subclass of which the program makes objects, so each new class may bring new methods in.
 */
final class Linker {
    static final String RUNTIME = "turnstile/jdk/Support";
    static final Position LIBRARY = new Position(new SourceFile("library", "", SourceFile.Origin.RUNTIME), 1, 1);

    /** Their objects are {@link Values}, which native functions make without a {@code new}. */
    static final List<String> VALUE_CLASSES = Stream.of(
                    "String", "Integer", "Long", "Double", "Float", "Short", "Byte", "Character", "Boolean", "Class")
            .map(name -> "java/lang/" + name)
            .toList();

    /** A method as a call names it. */
    record Signature(String owner, String name, String descriptor) {
        @Override
        public String toString() {
            String parameters = Stream.of(Type.getArgumentTypes(descriptor))
                    .map(type -> type.getClassName().replaceAll(".*\\.", ""))
                    .collect(Collectors.joining(", ", "(", ")"));
            return (name.equals("<init>") ? "new " + ClassPath.spelled(owner) : ClassPath.spelled(owner) + "." + name)
                    + parameters;
        }

        List<ClassLayout.Type> parameters(boolean withReceiver) {
            return Stream.concat(
                            Stream.of(ClassLayout.Type.REFERENCE).limit(withReceiver ? 1 : 0),
                            Stream.of(Type.getArgumentTypes(descriptor))
                                    .map(type -> Layouts.typeOf(type.getDescriptor())))
                    .toList();
        }

        Optional<ClassLayout.Type> result() {
            return descriptor.endsWith(")V")
                    ? Optional.empty()
                    : Optional.of(Layouts.typeOf(descriptor.substring(descriptor.indexOf(')') + 1)));
        }
    }

    /** The procedure that picks a method by the class of its receiver, and the methods so far by class. */
    private record Dispatch(Procedure procedure, Map<String, Procedure> targets) {}

    final ClassPath classes;
    final Layouts layouts;
    final Loops loops = new Loops();
    private final List<Procedure> procedures = new ArrayList<>();
    private final Map<Object, Procedure> known = new HashMap<>();
    private final Map<Signature, Dispatch> dispatches = new LinkedHashMap<>();
    private final Set<String> reached = new HashSet<>();
    private final Deque<Runnable> untranslated = new ArrayDeque<>();
    private final List<Runnable> lastOfAll = new ArrayList<>();
    private final Intrinsics intrinsics;

    Linker(ClassPath classes, String input) {
        this.classes = classes;
        RestoredInterrupts.rewrite(classes.own());
        this.layouts = new Layouts(classes);
        this.intrinsics = new Intrinsics(this, input);
        VALUE_CLASSES.forEach(layouts::numberOf);
    }

    Intrinsics intrinsics() {
        return intrinsics;
    }

    /** Whether the program can reach a method, named as in {@code java/lang/Thread.start}. Ask after {@link #finish}. */
    boolean reaches(String method) {
        return reached.contains(method);
    }

    /** A procedure that is written once for each key, when its turn comes. */
    Procedure once(Object key, List<ClassLayout.Type> parameters, Consumer<Procedure> write) {
        return known.computeIfAbsent(key, any -> {
            Procedure procedure = new Procedure(parameters, LIBRARY);
            procedures.add(procedure);
            untranslated.add(() -> write.accept(procedure));
            return procedure;
        });
    }

    /** As {@link #once}, for code that needs all classes to be known, and calls nothing new. */
    Procedure onceAtTheEnd(Object key, List<ClassLayout.Type> parameters, Consumer<Procedure> write) {
        return once(key, parameters, procedure -> lastOfAll.add(() -> write.accept(procedure)));
    }

    /** {@code copy} tells apart several copies of one method. */
    Procedure of(JavaMethod method, Object copy) {
        reached.add(method.owner().name + "." + method.node().name);
        Signature signature = new Signature(method.owner().name, method.node().name, method.node().desc);
        return once(
                List.of(signature, copy),
                signature.parameters(!method.is(Opcodes.ACC_STATIC)),
                procedure -> new MethodTranslator(this, method, procedure).translate());
    }

    Procedure support(String name) {
        ClassNode support = classes.find(RUNTIME).orElseThrow();
        return of(
                new JavaMethod(
                        support,
                        support.methods.stream()
                                .filter(method -> method.name.equals(name))
                                .findFirst()
                                .orElseThrow()),
                0);
    }

    Procedure virtual(Signature signature) {
        return dispatches.computeIfAbsent(signature, any -> {
                    Map<String, Procedure> targets = new LinkedHashMap<>();
                    return new Dispatch(
                            onceAtTheEnd(
                                    signature,
                                    signature.parameters(true),
                                    procedure -> writeDispatch(signature, procedure, targets)),
                            targets);
                })
                .procedure;
    }

    /** Translates all that has been asked for, and all that this needs. */
    List<Procedure> finish() {
        while (!untranslated.isEmpty()) {
            while (!untranslated.isEmpty()) {
                untranslated.remove().run();
            }
            dispatches.forEach((signature, dispatch) -> layouts.instantiated().stream()
                    .filter(type -> !dispatch.targets.containsKey(type) && classes.isSubtype(type, signature.owner))
                    .forEach(type -> dispatch.targets.put(
                            type,
                            implementation(new Signature(type, signature.name, signature.descriptor), signature))));
        }
        lastOfAll.forEach(Runnable::run);
        return procedures;
    }

    /** A native function is wrapped anew for each way of calling it, so that one use that steers stays alone. */
    private Procedure implementation(Signature exact, Signature called) {
        Optional<JavaMethod> method = classes.resolve(exact.owner, exact.name, exact.descriptor);
        return method.isPresent() && !Natives.replaces(exact, method)
                ? of(method.get(), 0)
                : once(List.of(exact, called), exact.parameters(true), procedure -> {
                    Exceptions exceptions = new Exceptions(this, procedure);
                    Optional<Var> result = new Calls(this, procedure, exceptions).exact(exact, procedure.parameters());
                    procedure.add(Opcode.RETURN, result.stream().toArray());
                    exceptions.finish(() -> {});
                });
    }

    private void writeDispatch(Signature signature, Procedure code, Map<String, Procedure> targets) {
        List<Procedure> distinct = targets.values().stream().distinct().toList();
        Map<Procedure, Target> places = new LinkedHashMap<>();
        // The first needs no test: the verifier has made sure that the receiver is of one of these classes.
        distinct.forEach(target -> places.put(target, new Target()));
        distinct.stream()
                .skip(1)
                .forEach(target -> code.add(
                        Opcode.JE,
                        Objects.requireNonNull(places.get(target)),
                        code.parameters().get(0),
                        layouts.matching(type -> target.equals(targets.get(type)))));
        places.forEach((target, place) -> {
            code.mark(place);
            code.add(
                    Opcode.JMP,
                    List.of(),
                    Stream.concat(Stream.of(target), code.parameters().stream()).toList());
        });
        if (distinct.isEmpty()) {
            Calls.refuse(code, signature.toString());
        }
    }
}
