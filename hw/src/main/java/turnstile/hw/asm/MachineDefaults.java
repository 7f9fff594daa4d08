package turnstile.hw.asm;

import java.util.List;
import java.util.Locale;
import turnstile.hw.source.InputException;
import turnstile.hw.source.Limits;
import turnstile.hw.source.Names;
import turnstile.hw.source.Position;

/** The option defaults that a program may declare, and their values. */
final class MachineDefaults {
    private static final List<String> KEYS =
            List.of("cores", "scheduler", "memory", "crashes", "spurious", "quantum", "seed", "cycles");

    private MachineDefaults() {}

    /** The value as the command line spells it. */
    static String check(Position keyAt, String key, Position at, String value) {
        return switch (key) {
            case "cores" -> number(at, key, value, 1, Limits.CORES);
            case "crashes" -> number(at, key, value, 0, Limits.PROCESSES);
            case "quantum" -> number(at, key, value, 1, Limits.SLICE_CYCLES);
            case "cycles" -> number(at, key, value, 1, Long.MAX_VALUE);
            case "seed" -> number(at, key, value, Long.MIN_VALUE, Long.MAX_VALUE);
            case "scheduler" ->
                oneOf(at, key, value, List.of("any", "priority", "ageing", "round-robin", "fcfs", "mlfq", "random"));
            case "memory" -> oneOf(at, key, value, List.of("sc", "tso", "safe"));
            case "spurious" ->
                oneOf(
                        at,
                        key,
                        value.equals("1") ? "true" : value.equals("0") ? "false" : value,
                        List.of("true", "false"));
            default ->
                throw new InputException(
                        keyAt,
                        "unknown machine option '" + key + "'" + Names.hint(key, KEYS) + " (known: "
                                + String.join(", ", KEYS) + ")");
        };
    }

    private static String oneOf(Position at, String key, String value, List<String> known) {
        String spelled = value.toLowerCase(Locale.ROOT).replace('_', '-');
        if (!known.contains(spelled)) {
            throw new InputException(
                    at,
                    "unknown value '" + value + "' for " + key + Names.hint(value, known) + " (known: "
                            + String.join(", ", known) + ")");
        }
        return spelled;
    }

    private static String number(Position at, String key, String value, long low, long high) {
        long number;
        try {
            number = Long.parseLong(value.replace("_", ""));
        } catch (NumberFormatException e) {
            throw new InputException(at, key + " must be a whole number, not '" + value + "'");
        }
        if (number < low || number > high) {
            throw new InputException(at, key + " must be from " + low + " to " + high + ", not " + value);
        }
        return String.valueOf(number);
    }
}
