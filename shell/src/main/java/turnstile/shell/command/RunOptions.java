package turnstile.shell.command;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of the machine in a timed run. */
public final class RunOptions {
    private final Map<String, String> machine = new LinkedHashMap<>();

    @Option(names = "--cores", paramLabel = "N", description = "Cores, 1 to 64 (1).")
    void cores(String value) {
        machine.put("cores", value);
    }

    @Option(
            names = {"--scheduler", "--policy"},
            paramLabel = "NAME",
            description = "priority (the default), ageing, round-robin, fcfs, mlfq or random.")
    void scheduler(String value) {
        machine.put("scheduler", value);
    }

    @Option(names = "--quantum", paramLabel = "N", description = "Cycles in a time slice (50).")
    void quantum(String value) {
        machine.put("quantum", value);
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "Decides every open choice (0). Any seed but 0 also varies the slices, from 1 cycle to the quantum.")
    void seed(String value) {
        machine.put("seed", value);
    }

    @Option(names = "--switch-cost", paramLabel = "N", description = "Cycles that a context switch takes (0).")
    void switchCost(String value) {
        machine.put("switch-cost", value);
    }

    @Option(names = "--cycles", paramLabel = "N", description = "Stop after N cycles (10 million).")
    void cycles(String value) {
        machine.put("cycles", value);
    }

    @Option(names = "--memory", paramLabel = "MODEL", description = "sc (the default), tso or safe.")
    void memory(String value) {
        machine.put("memory", value);
    }

    /** The machine's options that the user gave, for {@link Options#forRun}. */
    public Map<String, String> machine() {
        return machine;
    }
}
