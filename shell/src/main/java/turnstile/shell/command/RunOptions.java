package turnstile.shell.command;

import picocli.CommandLine.Option;
import turnstile.isa.Defaults;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;

/** The options of the machine in a timed run. */
public final class RunOptions {
    private Options machine = Options.NONE;

    @Option(names = "--cores", paramLabel = "N", description = "Cores, 1 to 64 (1).")
    void cores(String value) {
        machine = machine.parse(MachineOption.CORES, value);
    }

    @Option(
            names = {"--scheduler", "--policy"},
            paramLabel = "NAME",
            description = "priority (the default), ageing, round-robin, fcfs, mlfq or random.")
    void scheduler(String value) {
        machine = machine.parse(MachineOption.SCHEDULER, value);
    }

    @Option(names = "--quantum", paramLabel = "N", description = "Cycles in a time slice (50).")
    void quantum(String value) {
        machine = machine.parse(MachineOption.QUANTUM, value);
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "Decides every open choice (0). Any seed but 0 also varies the slices, from 1 cycle to the quantum.")
    void seed(String value) {
        machine = machine.parse(MachineOption.SEED, value);
    }

    @Option(names = "--switch-cost", paramLabel = "N", description = "Cycles that a context switch takes (0).")
    void switchCost(String value) {
        machine = machine.parse(MachineOption.SWITCH_COST, value);
    }

    @Option(names = "--cycles", paramLabel = "N", description = "Stop after N cycles (10 million).")
    void cycles(String value) {
        machine = machine.parse(MachineOption.CYCLES, value);
    }

    @Option(names = "--memory", paramLabel = "MODEL", description = "sc (the default), tso or safe.")
    void memory(String value) {
        machine = machine.parse(MachineOption.MEMORY, value);
    }

    /** The machine's options that the user gave, for {@link Defaults#forRun}. */
    public Options machine() {
        return machine;
    }
}
