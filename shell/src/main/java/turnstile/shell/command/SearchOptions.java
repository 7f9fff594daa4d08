package turnstile.shell.command;

import static turnstile.isa.source.InputException.require;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.Names;
import turnstile.shell.io.Console;

/** The options of the machine that a search explores, and of the search itself. */
public final class SearchOptions {
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,9})?)(ms|s|m|h)?");
    private static final int MOST_THREADS = 256;

    private Options machine = Options.NONE;

    @Option(names = "--max-states", paramLabel = "N", description = "Stop after N states.")
    private @Nullable Long maxStates;

    @Option(names = "--timeout", paramLabel = "TIME", description = "Stop after so many seconds, or 500ms, 2m, 1h.")
    private @Nullable String timeout;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Host threads to search with. The results are the same.")
    private @Nullable Integer threads;

    @Option(
            names = "--no-reduction",
            paramLabel = "NAME",
            split = ",",
            description = "Switch off folding, dead-values, memo, no-edges, region-steps, partial-order, symmetry, "
                    + "idle-words, stale-words, plain-first, hunt, or all.")
    private List<String> switchedOff = new ArrayList<>();

    @Option(names = "--cores", paramLabel = "N", description = "Cores, 1 to 64 (one for each process).")
    void cores(String value) {
        machine = machine.parse(MachineOption.CORES, value);
    }

    @Option(names = "--scheduler", paramLabel = "NAME", description = "any (the default) or priority.")
    void scheduler(String value) {
        machine = machine.parse(MachineOption.SCHEDULER, value);
    }

    @Option(names = "--memory", paramLabel = "MODEL", description = "sc (the default), tso or safe.")
    void memory(String value) {
        machine = machine.parse(MachineOption.MEMORY, value);
    }

    @Option(names = "--crashes", paramLabel = "N", description = "Let up to N processes stop for good.")
    void crashes(String value) {
        machine = machine.parse(MachineOption.CRASHES, value);
    }

    @Option(names = "--spurious", description = "Let a sleeper on a condition wake for no reason.")
    void spurious(boolean on) {
        machine = machine.with(MachineOption.SPURIOUS, on);
    }

    /** The machine's options that the user gave, for {@link Defaults#forCheck}. */
    public Options machine() {
        return machine;
    }

    public SearchSettings settings(Console console, BooleanSupplier cancelled) {
        SearchSettings settings =
                SearchSettings.defaults().without(reductions()).withMonitor(new ProgressLine(console, cancelled));
        if (maxStates != null) {
            require(maxStates > 0, "--max-states must be at least 1");
            settings = settings.withMaxStates(maxStates);
        }
        if (threads != null) {
            require(threads > 0 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
            settings = settings.withThreads(threads);
        }
        return timeout == null ? settings : settings.withTimeout(duration(timeout));
    }

    public static Duration duration(String text) {
        Matcher time = TIME.matcher(text);
        require(time.matches(), "--timeout takes a time such as 30, 1.5s, 500ms or 2m, not '" + text + "'");
        long millisInUnit = switch (time.group(2) == null ? "s" : time.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "m" -> 60_000;
            default -> 3_600_000;
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(time.group(1)) * millisInUnit));
    }

    private Set<Reduction> reductions() {
        Set<Reduction> off = EnumSet.noneOf(Reduction.class);
        for (String name : switchedOff) {
            off.addAll(
                    name.equals("all")
                            ? EnumSet.allOf(Reduction.class)
                            : Set.of(Names.parse(Reduction.class, "reduction", name)));
        }
        return off;
    }
}
