package turnstile.lang.java;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Turns each invokedynamic into the call of an ordinary method, in a class generated for that one place: lambdas, the
 * joining of strings, and the methods that records get for free.
 */
final class CallSites {
    private static final Type STRING = Type.getType(String.class);
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String FACTORY = "site";

    private final ClassNode generated = new ClassNode();
    private final InvokeDynamicInsnNode site;
    private final Bytecode factory;

    private CallSites(String name, InvokeDynamicInsnNode site) {
        this.site = site;
        generated.visit(Opcodes.V17, 0, name, null, ClassPath.OBJECT, null);
        factory = new Bytecode(generated, Opcodes.ACC_STATIC, FACTORY, site.desc);
    }

    static MethodInsnNode desugar(ClassPath classes, JavaMethod within, InvokeDynamicInsnNode site) {
        String name = within.owner().name + "$$Lambda"
                + (within.owner().methods.indexOf(within.node()) * 100_000
                        + within.node().instructions.indexOf(site));
        if (classes.find(name).isEmpty()) {
            CallSites sites = new CallSites(name, site);
            switch (site.bsm.getName()) {
                case "metafactory", "altMetafactory" -> sites.lambda(classes);
                case "makeConcatWithConstants" -> sites.concatenation();
                case "bootstrap" -> sites.recordMethod();
                default ->
                    sites.factory.method.visitMethodInsn(
                            Opcodes.INVOKESTATIC,
                            site.bsm.getOwner(),
                            site.bsm.getName(),
                            "()" + Type.getReturnType(site.desc),
                            false);
            }
            sites.factory.end();
            classes.addGenerated(sites.generated);
        }
        return new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, site.desc);
    }

    private void lambda(ClassPath classes) {
        Handle body = (Handle) site.bsmArgs[1];
        Type[] captured = Type.getArgumentTypes(site.desc);
        generated.interfaces.add(Type.getReturnType(site.desc).getInternalName());
        factory.method.visitTypeInsn(Opcodes.NEW, generated.name);
        Bytecode call =
                new Bytecode(generated, Opcodes.ACC_PUBLIC, site.name, ((Type) site.bsmArgs[0]).getDescriptor());
        if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            call.method.visitTypeInsn(Opcodes.NEW, body.getOwner());
            call.method.visitInsn(Opcodes.DUP);
        }
        for (int i = 0; i < captured.length; i++) {
            String field = capturedName(classes, body, i);
            generated.fields.add(new FieldNode(Opcodes.ACC_FINAL, field, captured[i].getDescriptor(), null, null));
            factory.method.visitInsn(Opcodes.DUP);
            factory.loadParameter(i);
            factory.method.visitFieldInsn(Opcodes.PUTFIELD, generated.name, field, captured[i].getDescriptor());
            call.method.visitVarInsn(Opcodes.ALOAD, 0);
            call.method.visitFieldInsn(Opcodes.GETFIELD, generated.name, field, captured[i].getDescriptor());
        }
        callBody(call, body, captured.length);
    }

    /** The name of the local that it was, so that a story can call the object by it. */
    private static String capturedName(ClassPath classes, Handle body, int number) {
        int parameter = body.getTag() == Opcodes.H_INVOKESTATIC ? number : number - 1;
        return classes.resolve(body.getOwner(), body.getName(), body.getDesc())
                .filter(method -> parameter >= 0 && method.is(Opcodes.ACC_SYNTHETIC))
                .map(method -> method.parameterName(parameter))
                .filter(name -> !name.isEmpty())
                .orElse("captured$" + number);
    }

    private void callBody(Bytecode call, Handle body, int captured) {
        boolean constructs = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
        if (!constructs && body.getTag() != Opcodes.H_INVOKESTATIC) {
            wanted.add(0, Type.getObjectType(body.getOwner()));
        }
        Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
        for (int i = 0; i < declared.length; i++) {
            call.convert(call.loadParameter(i), declared[i]);
            call.convert(declared[i], wanted.get(captured + i));
        }
        int opcode = switch (body.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKESPECIAL, Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
            default -> Opcodes.INVOKEVIRTUAL;
        };
        call.method.visitMethodInsn(opcode, body.getOwner(), body.getName(), body.getDesc(), false);
        call.convert(
                constructs ? Type.getObjectType(body.getOwner()) : Type.getReturnType(body.getDesc()),
                Type.getReturnType(call.method.desc));
        call.end();
    }

    /** In the recipe, the character 1 stands for the next argument, and 2 for the next constant. */
    private void concatenation() {
        factory.method.visitLdcInsn("");
        int arguments = 0;
        int constants = 1;
        for (String part :
                Splitter.onPattern("(?<=[\1\2])|(?=[\1\2])").omitEmptyStrings().split((String) site.bsmArgs[0])) {
            if (part.equals("\1")) {
                append(factory.loadParameter(arguments++));
            } else {
                append(part.equals("\2") ? site.bsmArgs[constants++].toString() : part);
            }
        }
    }

    private void append(String text) {
        factory.method.visitLdcInsn(text);
        append(STRING);
    }

    /** Joins the value on top of the stack to the string below it. */
    private void append(Type type) {
        if (Bytecode.isPrimitive(type)) {
            factory.convert(type, OBJECT);
        } else if (!Linker.VALUE_CLASSES.contains(type.getInternalName())
                || type.getInternalName().equals("java/lang/Class")) {
            factory.callStatic(STRING.getInternalName(), "valueOf", STRING, OBJECT);
        }
        factory.callStatic(Intrinsics.KERNEL, "join", STRING, OBJECT, OBJECT);
    }

    private void recordMethod() {
        List<Handle> components =
                Stream.of(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        Type type = (Type) site.bsmArgs[0];
        switch (site.name) {
            case "toString" -> {
                factory.method.visitLdcInsn(type.getClassName().replaceFirst(".*[.$]\\d*", "") + "[");
                for (Handle component : components) {
                    append((component.equals(components.get(0)) ? "" : ", ") + component.getName() + "=");
                    loadComponent(0, component);
                    append(OBJECT);
                }
                append("]");
            }
            case "hashCode" -> {
                factory.method.visitInsn(Opcodes.ICONST_0);
                for (Handle component : components) {
                    factory.method.visitLdcInsn(31);
                    factory.method.visitInsn(Opcodes.IMUL);
                    loadComponent(0, component);
                    factory.callStatic("java/util/Objects", "hashCode", Type.INT_TYPE, OBJECT);
                    factory.method.visitInsn(Opcodes.IADD);
                }
            }
            default -> recordEquals(type, components);
        }
    }

    private void recordEquals(Type type, List<Handle> components) {
        LabelNode differ = new LabelNode();
        factory.loadParameter(1);
        factory.method.visitTypeInsn(Opcodes.INSTANCEOF, type.getInternalName());
        factory.method.instructions.add(new JumpInsnNode(Opcodes.IFEQ, differ));
        for (Handle component : components) {
            loadComponent(0, component);
            loadComponent(1, component);
            factory.callStatic("java/util/Objects", "equals", Type.BOOLEAN_TYPE, OBJECT, OBJECT);
            factory.method.instructions.add(new JumpInsnNode(Opcodes.IFEQ, differ));
        }
        factory.method.visitInsn(Opcodes.ICONST_1);
        factory.end();
        factory.method.instructions.add(differ);
        factory.method.visitInsn(Opcodes.ICONST_0);
    }

    private void loadComponent(int parameter, Handle component) {
        factory.loadParameter(parameter);
        factory.method.visitFieldInsn(Opcodes.GETFIELD, component.getOwner(), component.getName(), component.getDesc());
        factory.convert(Type.getType(component.getDesc()), OBJECT);
    }
}
