package turnstile.isa;

import turnstile.isa.options.MachineOption;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.options.Options;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;

/** Settles a machine's options: the command's defaults, then the program's {@code machine} line, then the user's. */
public final class Defaults {
    private Defaults() {}

    public static Options forRun(Program program) {
        return forRun(program, Options.NONE);
    }

    public static Options forRun(Program program, Options given) {
        Options usual = Options.NONE.with(MachineOption.CORES, coresNeeded(program));
        return fitting(program, usual.with(program.defaults()).with(given));
    }

    public static Options forCheck(Program program) {
        return forCheck(program, Options.NONE);
    }

    /** A search starts from any order of steps, and a core for each process. */
    public static Options forCheck(Program program, Options given) {
        int processes =
                (int) program.tasks().stream().filter(task -> !task.isHandler()).count();
        Options usual = Options.NONE
                .with(MachineOption.CORES, Math.min(Limits.CORES, Math.max(processes, coresNeeded(program))))
                .with(MachineOption.SCHEDULER, Scheduling.ANY);
        Options options =
                fitting(program, usual.with(program.defaults()).searchable().with(given));
        if (options.scheduler() != options.searchable().scheduler()) {
            throw new InputException("a search knows the schedulers 'any' and 'priority'; 'any' includes every run of '"
                    + Names.of(options.scheduler()) + "'");
        }
        return options;
    }

    /** Refuses a machine that lacks a core to which a process is bound. */
    public static Options fitting(Program program, Options options) {
        InputException.require(
                !program.hasHeap() || options.memory() == MemoryModel.SC,
                "a Java program runs on memory sc only; a missing volatile shows as a race");
        for (Task task : program.tasks()) {
            if (task.core() >= options.cores()) {
                throw new InputException(task.name() + " is bound to core " + task.core() + ", which needs --cores "
                        + (task.core() + 1) + " or more (cores count from 0)");
            }
        }
        return options;
    }

    private static int coresNeeded(Program program) {
        int cores = 1;
        for (Task task : program.tasks()) {
            cores = Math.max(cores, task.core() + 1);
        }
        return cores;
    }
}
