package turnstile.lang.java;

import java.util.Arrays;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes one method of a generated class. */
final class Bytecode {
    private static final Map<Character, String> BOXES = Map.of(
            'Z',
            "Boolean",
            'B',
            "Byte",
            'C',
            "Character",
            'S',
            "Short",
            'I',
            "Integer",
            'J',
            "Long",
            'F',
            "Float",
            'D',
            "Double");

    final MethodNode method;

    Bytecode(ClassNode owner, int access, String name, String descriptor) {
        method = new MethodNode(access, name, descriptor, null, null);
        owner.methods.add(method);
    }

    static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    static String boxOf(Type primitive) {
        return "java/lang/" + BOXES.get(primitive.getDescriptor().charAt(0));
    }

    /** Pushes a parameter, not counting the receiver, and returns its type. */
    Type loadParameter(int number) {
        Type[] types = Type.getArgumentTypes(method.desc);
        int first = (method.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
        method.visitVarInsn(
                types[number].getOpcode(Opcodes.ILOAD),
                first + Arrays.stream(types, 0, number).mapToInt(Type::getSize).sum());
        return types[number];
    }

    void callStatic(String owner, String name, Type result, Type... parameters) {
        method.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, Type.getMethodDescriptor(result, parameters), false);
    }

    void end() {
        method.visitInsn(Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN));
    }

    /** Boxes, unboxes, widens or casts the value on top of the stack. */
    void convert(Type from, Type to) {
        if (from.equals(to) || to.getSort() == Type.VOID) {
            return;
        }
        if (isPrimitive(from) && isPrimitive(to)) {
            widen(from, to);
        } else if (isPrimitive(from)) {
            callStatic(boxOf(from), "valueOf", Type.getObjectType(boxOf(from)), from);
        } else if (isPrimitive(to)) {
            Type unboxed = BOXES.keySet().stream()
                    .map(letter -> Type.getType(letter.toString()))
                    .filter(each -> boxOf(each).equals(from.getInternalName()))
                    .findFirst()
                    .orElse(to);
            convert(from, Type.getObjectType(boxOf(unboxed)));
            method.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL,
                    boxOf(unboxed),
                    unboxed.getClassName() + "Value",
                    "()" + unboxed.getDescriptor(),
                    false);
            widen(unboxed, to);
        } else if (!to.getInternalName().equals(ClassPath.OBJECT)) {
            method.visitTypeInsn(Opcodes.CHECKCAST, to.getInternalName());
        }
    }

    private void widen(Type from, Type to) {
        Map<String, Integer> casts = Map.of(
                "IJ",
                Opcodes.I2L,
                "IF",
                Opcodes.I2F,
                "ID",
                Opcodes.I2D,
                "JF",
                Opcodes.L2F,
                "JD",
                Opcodes.L2D,
                "FD",
                Opcodes.F2D);
        method.visitInsn(
                casts.getOrDefault(from.getDescriptor().replaceAll("[BSC]", "I") + to.getDescriptor(), Opcodes.NOP));
    }
}
