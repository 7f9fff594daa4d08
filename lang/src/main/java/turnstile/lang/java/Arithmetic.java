package turnstile.lang.java;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import turnstile.isa.ClassLayout;
import turnstile.isa.Opcode;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Var;

/** Writes the JVM's arithmetic, casts and comparisons of numbers. */
final class Arithmetic {
    /** In the order of the JVM's opcodes from IADD on, each of which has four types. */
    private static final List<String> OPERATORS = List.of("add", "sub", "mul", "div", "rem", "neg");

    /** Those from ISHL on, each of which has two. */
    private static final List<String> ON_BITS = List.of("shl", "shr", "ushr", "and", "or", "xor");

    /** Those from I2L on. */
    private static final List<String> CASTS =
            List.of("IJ", "IF", "ID", "JI", "JF", "JD", "FI", "FJ", "FD", "DI", "DJ", "DF");

    private static final Map<String, Opcode> ON_INTS = Map.ofEntries(
            Map.entry("add", Opcode.ADD),
            Map.entry("sub", Opcode.SUB),
            Map.entry("mul", Opcode.MUL),
            Map.entry("div", Opcode.DIV),
            Map.entry("rem", Opcode.MOD),
            Map.entry("shl", Opcode.SHL),
            Map.entry("shr", Opcode.SHR),
            Map.entry("ushr", Opcode.SHRU),
            Map.entry("and", Opcode.AND),
            Map.entry("or", Opcode.OR),
            Map.entry("xor", Opcode.XOR));

    private final Procedure code;
    private final Exceptions exceptions;

    Arithmetic(Procedure code, Exceptions exceptions) {
        this.code = code;
        this.exceptions = exceptions;
    }

    static boolean handles(int opcode) {
        return opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG && opcode != Opcodes.IINC;
    }

    static int operandsOf(int opcode) {
        return (opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG) || (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S)
                ? 1
                : 2;
    }

    Var write(int opcode, List<Var> operands) {
        Var first = operands.get(0);
        if (opcode <= Opcodes.DNEG) {
            return operate(OPERATORS.get((opcode - Opcodes.IADD) / 4), operands);
        } else if (opcode <= Opcodes.LXOR) {
            return operate(ON_BITS.get((opcode - Opcodes.ISHL) / 2), operands);
        } else if (opcode <= Opcodes.D2F) {
            return cast(first, CASTS.get(opcode - Opcodes.I2L));
        }
        return switch (opcode) {
            case Opcodes.I2B -> onInts(Opcode.SHR, onInts(Opcode.SHL, first, 24), 24);
            case Opcodes.I2S -> onInts(Opcode.SHR, onInts(Opcode.SHL, first, 16), 16);
            case Opcodes.I2C -> onInts(Opcode.AND, first, 0xFFFF);
            case Opcodes.LCMP -> compareLongs(first, operands.get(1));
            default ->
                Natives.operation(
                        code,
                        opcode == Opcodes.FCMPL || opcode == Opcodes.DCMPL ? "dcmpl(DD)I" : "dcmpg(DD)I",
                        asDoubles(operands));
        };
    }

    private Var operate(String name, List<Var> operands) {
        ClassLayout.Type type = operands.get(0).type();
        if (type == ClassLayout.Type.FLOAT || type == ClassLayout.Type.DOUBLE) {
            Var result =
                    Natives.operation(code, "d" + name + "(" + "D".repeat(operands.size()) + ")D", asDoubles(operands));
            return type == ClassLayout.Type.FLOAT ? cast(result, "DF") : result;
        }
        if (name.equals("div") || name.equals("rem")) {
            code.add(
                    Opcode.JE,
                    exceptions.failure("divisionByZero"),
                    type == ClassLayout.Type.LONG ? compareLongs(operands.get(1), 0L) : operands.get(1),
                    0);
        }
        if (type == ClassLayout.Type.LONG) {
            return Natives.operation(
                    code,
                    "l" + name
                            + operands.stream()
                                    .map(each -> each.type() == type ? "J" : "I")
                                    .collect(Collectors.joining("", "(", ")J")),
                    operands.toArray());
        }
        return name.equals("neg")
                ? onInts(Opcode.SUB, 0, operands.get(0))
                : onInts(Objects.requireNonNull(ON_INTS.get(name)), operands.get(0), operands.get(1));
    }

    private Var onInts(Opcode opcode, Object left, Object right) {
        return code.compute(ClassLayout.Type.INT, opcode, left, right);
    }

    private Var compareLongs(Var left, Object right) {
        return code.compute(ClassLayout.Type.INT, Opcode.NATIVE, "Long.compare(JJ)I", left, right);
    }

    private Object[] asDoubles(List<Var> operands) {
        return operands.stream()
                .map(each -> each.type() == ClassLayout.Type.FLOAT ? cast(each, "FD") : each)
                .toArray();
    }

    /** {@code types} is the two descriptors, as in "ID". A double holds every int and float exactly. */
    private Var cast(Var value, String types) {
        if (List.of("IF", "FI", "FJ").contains(types)) {
            return cast(cast(value, types.charAt(0) + "D"), "D" + types.charAt(1));
        }
        String letters = types.replace('J', 'L').toLowerCase(Locale.ROOT);
        return Natives.operation(
                code,
                letters.charAt(0) + "2" + letters.charAt(1) + "(" + types.charAt(0) + ")" + types.charAt(1),
                value);
    }
}
