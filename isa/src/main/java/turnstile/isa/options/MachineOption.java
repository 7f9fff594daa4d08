package turnstile.isa.options;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;

/** One thing that can be set about the machine: its name, its usual value, and how to read and write a value. */
public final class MachineOption<T> {
    public static final MachineOption<Integer> CORES = count("cores", 1, 1, Limits.CORES);
    public static final MachineOption<Scheduling> SCHEDULER =
            new MachineOption<>("scheduler", Scheduling.class, Scheduling.PRIORITY, Scheduling::parse);
    public static final MachineOption<MemoryModel> MEMORY = new MachineOption<>(
            "memory", MemoryModel.class, MemoryModel.SC, text -> Names.parse(MemoryModel.class, "memory model", text));
    public static final MachineOption<Integer> CRASHES = count("crashes", 0, 0, Limits.PROCESSES);
    public static final MachineOption<Boolean> SPURIOUS =
            new MachineOption<>("spurious", Boolean.class, false, text -> truth("spurious", text));
    public static final MachineOption<Integer> QUANTUM = count("quantum", 50, 1, Limits.SLICE_CYCLES);

    /** Decides every open choice of a timed run. With 0 the timer is steady; with any other seed, slices vary. */
    public static final MachineOption<Long> SEED = large("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE);

    /** The cycles that a core loses when it changes process. */
    public static final MachineOption<Integer> SWITCH_COST = count("switch-cost", 0, 0, Limits.SLICE_CYCLES);

    /** Where a timed run stops. */
    public static final MachineOption<Long> CYCLES = large("cycles", 10_000_000, 0, Limits.RUN_CYCLES);

    public static final List<MachineOption<?>> ALL =
            List.of(CORES, SCHEDULER, MEMORY, CRASHES, SPURIOUS, QUANTUM, SEED, SWITCH_COST, CYCLES);

    private final String name;
    private final Class<T> type;
    private final T usual;
    private final Function<String, T> parser;

    private MachineOption(String name, Class<T> type, T usual, Function<String, T> parser) {
        this.name = name;
        this.type = type;
        this.usual = usual;
        this.parser = parser;
    }

    /** The option of that name, in any letter case. {@code policy} is another name for the scheduler. */
    public static Optional<MachineOption<?>> find(String name) {
        String plain = name.equalsIgnoreCase("policy") ? SCHEDULER.name : name.replace('_', '-');
        return ALL.stream()
                .filter(option -> option.name.equalsIgnoreCase(plain))
                .findAny();
    }

    public static MachineOption<?> named(String name) {
        return find(name).orElseThrow(() -> {
            List<String> known = ALL.stream().map(MachineOption::name).toList();
            return new InputException("unknown machine option '" + name + "'" + Names.hint(name, known) + " (known: "
                    + String.join(", ", known) + ")");
        });
    }

    public String name() {
        return name;
    }

    /** Whether its value is one of a few names, as opposed to a number or a truth value. */
    public boolean takesName() {
        return type.isEnum();
    }

    T parse(String text) {
        return parser.apply(text);
    }

    T orUsual(@Nullable Object value) {
        return value == null ? usual : type.cast(value);
    }

    @Override
    public String toString() {
        return name;
    }

    private static MachineOption<Integer> count(String name, int usual, int low, int high) {
        return new MachineOption<>(name, Integer.class, usual, text -> (int) number(name, text, low, high));
    }

    private static MachineOption<Long> large(String name, long usual, long low, long high) {
        return new MachineOption<>(name, Long.class, usual, text -> number(name, text, low, high));
    }

    private static long number(String name, String text, long low, long high) {
        long value;
        try {
            value = Long.parseLong(text.replace("_", ""));
        } catch (NumberFormatException e) {
            throw new InputException(name + " must be a whole number, not '" + text + "'");
        }
        InputException.require(
                value >= low && value <= high, name + " must be from " + low + " to " + high + ", not " + value);
        return value;
    }

    private static boolean truth(String name, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> true;
            case "false", "off", "0" -> false;
            default -> throw new InputException(name + " must be true or false, not '" + text + "'");
        };
    }
}
