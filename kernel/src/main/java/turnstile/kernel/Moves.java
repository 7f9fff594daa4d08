package turnstile.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.hw.MemoryModel;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;

/** Which moves the machine allows in its present state, and what each does. The search and replays share it. */
public final class Moves {
    private final Kernel kernel;
    private final ProcessTable processes;
    private final CoreRules cores;
    private final Stepper stepper;

    public Moves(Kernel kernel) {
        this.kernel = kernel;
        this.processes = kernel.processes();
        this.cores = new CoreRules(kernel);
        this.stepper = new Stepper(kernel);
    }

    public Stepper stepper() {
        return stepper;
    }

    /** Every move that is ever possible with this program and these options, in a fixed order. */
    public List<Move> all() {
        Program program = kernel.program();
        Options options = kernel.options();
        List<Move> all = new ArrayList<>();
        addForEachTask(all, Move.Kind.STEP, true);
        addForEachTask(all, Move.Kind.DRAIN, options.memory() == MemoryModel.TSO);
        for (int handler = 0; handler < processes.size(); handler++) {
            for (int victim = Kernel.NOBODY; isHandler(handler) && victim < processes.size(); victim++) {
                all.add(new Move(Move.Kind.INTERRUPT, handler, victim));
            }
        }
        if (program.uses(SystemCall.PRINTER_WRITE)) {
            all.add(Move.of(Move.Kind.PRINTER, Kernel.NOBODY));
        }
        addForEachTask(all, Move.Kind.SPURIOUS, options.spurious());
        addForEachTask(all, Move.Kind.CRASH, options.crashes() > 0);
        return all;
    }

    private void addForEachTask(List<Move> all, Move.Kind kind, boolean wanted) {
        for (int pid = 0; wanted && pid < processes.size(); pid++) {
            all.add(Move.of(kind, pid));
        }
    }

    /** Whether the move can happen under the options: the scheduler's priorities and the budget of crashes count. */
    public boolean isAllowed(Move move) {
        return isPossible(move) && isWithinOptions(move);
    }

    private boolean isWithinOptions(Move move) {
        int pid = move.pid();
        return switch (move.kind()) {
            case STEP -> processes.status(pid) != Status.READY || !cores.isOutranked(pid);
            case INTERRUPT -> move.victim() == Kernel.NOBODY || !cores.isOutranked(move.victim());
            case CRASH ->
                processes.status(pid) == Status.READY
                        && processes.count(Status.CRASHED) < kernel.options().crashes();
            case DRAIN, PRINTER, SPURIOUS -> true;
        };
    }

    /** Whether the move can happen at all. Someone who plays the scheduler may ignore priorities, but not this. */
    public boolean isPossible(Move move) {
        int pid = move.pid();
        return switch (move.kind()) {
            case STEP -> canStep(pid);
            case DRAIN ->
                kernel.options().memory() == MemoryModel.TSO
                        && kernel.hardware().memory().buffers().size(pid) > 0;
            case INTERRUPT -> isHandler(pid) && canInterrupt(pid, move.victim());
            case PRINTER -> kernel.hardware().printer().isBusy();
            case SPURIOUS -> processes.status(pid) == Status.ASLEEP && sleepsOnCondition(pid);
            case CRASH -> !isHandler(pid) && !processes.status(pid).isOver();
        };
    }

    /** Whether fairness owes this possible move. Nothing forces a crash, a spurious wakeup or an end to noncritical. */
    public boolean isOwed(Move move) {
        return switch (move.kind()) {
            case STEP -> processes.status(move.pid()) != Status.NONCRITICAL;
            case DRAIN, INTERRUPT, PRINTER -> true;
            case SPURIOUS, CRASH -> false;
        };
    }

    private boolean canStep(int pid) {
        return switch (processes.status(pid)) {
            case READY -> cores.canGetCore(pid);
            case NONCRITICAL, PAUSED, DOZING -> true;
            default -> false;
        };
    }

    private boolean canInterrupt(int handler, int victim) {
        if (processes.status(handler) != Status.IDLE
                || !isRaised(kernel.handlers().interruptOf(handler))) {
            return false;
        }
        if (kernel.handlers().interruptOf(handler) == Interrupt.IPI
                && !cores.mayRunOn(victim, kernel.handlers().coreWhereDue(Interrupt.IPI))) {
            return false;
        }
        if (victim == Kernel.NOBODY) {
            return cores.free() > 0;
        }
        return processes.status(victim) == Status.READY
                && !kernel.hardware().contexts().interruptsOff(victim)
                && cores.canGetCore(victim);
    }

    /** The timer may tick at any moment, for as long as there is work to interrupt. */
    private boolean isRaised(Interrupt interrupt) {
        if (interrupt == Interrupt.TIMER) {
            return !kernel.hardware().interrupts().isMasked(0, interrupt) && processes.workRemains();
        }
        return kernel.handlers().coreWhereDue(interrupt) >= 0;
    }

    private boolean sleepsOnCondition(int pid) {
        return kernel.program().objects().get(kernel.queues().queueOf(pid)).kind() == KernelObject.Kind.CONDITION;
    }

    private boolean isHandler(int pid) {
        return kernel.program().tasks().get(pid).isHandler();
    }

    /** Makes a possible move. Returns what went wrong in it, if anything did. */
    public @Nullable Failure make(Move move) {
        switch (move.kind()) {
            case STEP -> {
                return stepper.step(move.pid());
            }
            case DRAIN -> kernel.hardware().memory().drainOldest(move.pid());
            case INTERRUPT -> interrupt(move.pid(), move.victim());
            case PRINTER -> kernel.finishPrinting();
            case SPURIOUS -> kernel.resume(move.pid());
            case CRASH -> kernel.kill(move.pid());
        }
        return null;
    }

    private void interrupt(int handler, int victim) {
        Interrupt interrupt = kernel.handlers().interruptOf(handler);
        int core = kernel.handlers().coreWhereDue(interrupt);
        if (core >= 0) {
            kernel.hardware().interrupts().acknowledge(core, interrupt);
        }
        kernel.handlers().enter(handler, victim);
    }
}
