package turnstile.kernel;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import turnstile.hw.MemoryModel;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.Task;
import turnstile.hw.source.InputException;
import turnstile.hw.source.Limits;
import turnstile.hw.source.Names;

/**
 * How the machine is set up, by the names that the command line, the {@code machine} declaration and traces share.
 *
 * @param seed decides every open choice of a timed run. With 0 the timer is steady; with any other, slices vary
 * @param switchCost the cycles that a core loses when it changes process
 * @param cycles where a timed run stops
 */
public record Options(
        int cores,
        Scheduling scheduler,
        MemoryModel memory,
        int crashes,
        boolean spurious,
        int quantum,
        long seed,
        int switchCost,
        long cycles) {

    private static final Options RUN =
            new Options(1, Scheduling.PRIORITY, MemoryModel.SC, 0, false, 50, 0, 0, 10_000_000);

    /** The defaults of {@code run}, then the program's {@code machine} declaration, then what the user gave. */
    public static Options forRun(Program program, Map<String, String> given) {
        return RUN.with("cores", String.valueOf(coresNeeded(program)))
                .with(program.defaults())
                .with(given)
                .fitting(program);
    }

    /** As {@link #forRun}, but from the defaults of {@code check}: any order of steps, and a core for each process. */
    public static Options forCheck(Program program, Map<String, String> given) {
        long processes =
                program.tasks().stream().filter(task -> !task.isHandler()).count();
        long cores = Math.min(Limits.CORES, Math.max(processes, coresNeeded(program)));
        Options options = RUN.with("cores", String.valueOf(cores))
                .with("scheduler", "any")
                .with(program.defaults())
                .searchable()
                .with(given)
                .fitting(program);
        if (!options.equals(options.searchable())) {
            throw new InputException("a search knows the schedulers 'any' and 'priority'; 'any' includes every run of '"
                    + Names.of(options.scheduler) + "'");
        }
        return options;
    }

    /** These options for a search: any policy but strict priority may produce any order of steps. */
    public Options searchable() {
        return scheduler == Scheduling.PRIORITY ? this : with("scheduler", "any");
    }

    private static int coresNeeded(Program program) {
        int cores = 1;
        for (Task task : program.tasks()) {
            cores = Math.max(cores, task.core() + 1);
        }
        return cores;
    }

    /** Refuses a machine that lacks a core to which a process is bound. */
    public Options fitting(Program program) {
        for (Task task : program.tasks()) {
            if (task.core() >= cores) {
                throw new InputException(task.name() + " is bound to core " + task.core() + ", which needs --cores "
                        + (task.core() + 1) + " or more (cores count from 0)");
            }
        }
        return this;
    }

    public Options with(String name, String value) {
        return with(Map.of(name, value));
    }

    public Options with(Map<String, String> changes) {
        Map<String, String> all = toMap();
        for (String name : changes.keySet()) {
            if (!all.containsKey(name)) {
                throw new InputException("unknown option '" + name + "'" + Names.hint(name, all.keySet()));
            }
        }
        all.putAll(changes);
        return new Options(
                (int) number(all, "cores", 1, Limits.CORES),
                Names.parse(
                        Scheduling.class,
                        "scheduler",
                        all.getOrDefault("scheduler", "").replace("aging", "ageing")),
                Names.parse(MemoryModel.class, "memory model", all.getOrDefault("memory", "")),
                (int) number(all, "crashes", 0, Limits.PROCESSES),
                truth(all, "spurious"),
                (int) number(all, "quantum", 1, Limits.SLICE_CYCLES),
                number(all, "seed", Long.MIN_VALUE, Long.MAX_VALUE),
                (int) number(all, "switch-cost", 0, Limits.SLICE_CYCLES),
                number(all, "cycles", 0, Long.MAX_VALUE / 4));
    }

    public Map<String, String> toMap() {
        Map<String, String> map = new LinkedHashMap<>();
        map.put("cores", String.valueOf(cores));
        map.put("scheduler", Names.of(scheduler));
        map.put("memory", Names.of(memory));
        map.put("crashes", String.valueOf(crashes));
        map.put("spurious", String.valueOf(spurious));
        map.put("quantum", String.valueOf(quantum));
        map.put("seed", String.valueOf(seed));
        map.put("switch-cost", String.valueOf(switchCost));
        map.put("cycles", String.valueOf(cycles));
        return map;
    }

    private static long number(Map<String, String> all, String name, long low, long high) {
        String text = all.getOrDefault(name, "");
        long value;
        try {
            value = Long.parseLong(text.replace("_", ""));
        } catch (NumberFormatException e) {
            throw new InputException(name + " must be a whole number, not '" + text + "'");
        }
        if (value < low || value > high) {
            throw new InputException(name + " must be from " + low + " to " + high + ", not " + value);
        }
        return value;
    }

    private static boolean truth(Map<String, String> all, String name) {
        String text = all.getOrDefault(name, "");
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> true;
            case "false", "off", "0" -> false;
            default -> throw new InputException(name + " must be true or false, not '" + text + "'");
        };
    }
}
