package turnstile.grade.java;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The JVM's instructions that only compute on the stack, as .turn code. In it, $1 is the top place, $2 the one below. */
final class StackCode {
    private static final String OPERATORS = "+-*/%";

    private StackCode() {}

    static Optional<String> of(int opcode, int depth) {
        return Optional.ofNullable(template(opcode))
                .map(code -> Pattern.compile("\\$(-?\\d)")
                        .matcher(code)
                        .replaceAll(place -> "s" + (depth - Integer.parseInt(place.group(1)))));
    }

    private static @Nullable String template(int opcode) {
        return switch (opcode) {
            case Opcodes.POP, Opcodes.POP2, Opcodes.I2L, Opcodes.L2I -> "";
            case Opcodes.DUP, Opcodes.DUP_X1, Opcodes.DUP_X2 -> duplicate(1, opcode - Opcodes.DUP);
            case Opcodes.DUP2, Opcodes.DUP2_X1, Opcodes.DUP2_X2 -> duplicate(2, opcode - Opcodes.DUP2);
            case Opcodes.SWAP -> "$0 = $1; $1 = $2; $2 = $0;";
            case Opcodes.IADD, Opcodes.ISUB, Opcodes.IMUL, Opcodes.IDIV, Opcodes.IREM ->
                "$2 " + OPERATORS.charAt((opcode - Opcodes.IADD) / 4) + "= $1;";
            // A long is one word here, so a run in which one would outgrow that is cut off.
            case Opcodes.LADD, Opcodes.LSUB, Opcodes.LDIV, Opcodes.LREM ->
                "$4 = _small($4) " + OPERATORS.charAt((opcode - Opcodes.LADD) / 4) + " _small($2);";
            case Opcodes.LMUL -> "assume max($4, -$4) < 40000 && max($2, -$2) < 40000; $4 = _small($4) * _small($2);";
            case Opcodes.I2B -> within(Byte.MIN_VALUE, Byte.MAX_VALUE);
            case Opcodes.I2S -> within(Short.MIN_VALUE, Short.MAX_VALUE);
            case Opcodes.I2C -> within(Character.MIN_VALUE, Character.MAX_VALUE);
            case Opcodes.INEG -> "$1 = -$1;";
            case Opcodes.LNEG -> "$2 = -_small($2);";
            case Opcodes.LCMP -> "$4 = ($4 > $2) - ($4 < $2);";
            case Opcodes.IAND -> onBits("$2 && $1");
            case Opcodes.IOR -> onBits("$2 || $1");
            case Opcodes.IXOR -> onBits("$2 != $1");
            default -> null;
        };
    }

    private static String within(int low, int high) {
        return "assume $1 >= " + low + " && $1 <= " + high + ";";
    }

    private static String onBits(String result) {
        return "assume min($1, $2) >= 0 && max($1, $2) <= 1; $2 = " + result + ";";
    }

    /** Copies the top {@code size} places to beneath the {@code under} places below them. */
    private static String duplicate(int size, int under) {
        StringBuilder code = new StringBuilder();
        for (int place = 1; place <= size + under; place++) {
            code.append("$" + (place - size) + " = $" + place + "; ");
        }
        for (int place = 1; place <= size && under > 0; place++) {
            code.append("$" + (place + under) + " = $" + (place - size) + "; ");
        }
        return code.toString();
    }
}
