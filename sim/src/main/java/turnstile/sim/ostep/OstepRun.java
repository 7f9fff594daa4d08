package turnstile.sim.ostep;

import java.math.BigInteger;
import java.util.List;
import turnstile.isa.Defaults;
import turnstile.isa.source.InputException;
import turnstile.lang.ostep.OstepProgram;
import turnstile.sim.Failure;
import turnstile.sim.Machine;

/** Plays the scheduler on our kernel the way that the homework's simulator does, an instruction of the dialect at a time. */
public final class OstepRun {
    /**
     * When threads switch.
     *
     * @param order the threads to run one instruction each, over and over; if empty, the interval decides
     */
    public record Switching(int interval, boolean random, BigInteger seed, List<Integer> order) {}

    /** Follows the run. At each call, {@link #thread} is the one whose registers a trace shows. */
    public interface Listener {
        Listener NONE = new Listener() {};

        default void executed(int line) {}

        default void halted() {}

        default void interrupted() {}

        default void instructionOver() {}
    }

    private final OstepProgram program;
    private final Machine machine;
    private final Switching switching;
    private final PythonRandom random;
    private int turn;
    private long instructions;

    public OstepRun(OstepProgram program, Switching switching) {
        this.program = program;
        this.machine = Machine.untimed(program.program(), Defaults.forRun(program.program()));
        this.switching = switching;
        this.random = new PythonRandom(switching.seed());
        for (int thread = 0; thread < machine.processes().size(); thread++) {
            runToNextLine(thread);
        }
    }

    public int thread() {
        return switching.order().isEmpty() ? turn : switching.order().get(turn);
    }

    public long instructions() {
        return instructions;
    }

    public int register(int number) {
        return machine.contexts().slot(thread(), number);
    }

    public int memory(int address) {
        return machine.word(address);
    }

    /** Returns whether all threads halted within the limit. A fault is an {@link InputException} at its line. */
    public boolean run(long limit, Listener listener) {
        int untilInterrupt = nextInterval();
        while (instructions < limit) {
            int line = program.lineStartingAt(machine.process(thread()).pc());
            runToNextLine(thread());
            listener.executed(line);
            instructions++;
            if (!isReady(thread())) {
                if (!machine.processes().workRemains()) {
                    return true;
                }
                passTurn();
                listener.halted();
            }
            if (--untilInterrupt == 0 || program.yields().contains(line)) {
                untilInterrupt = nextInterval();
                interrupt(listener);
            }
            listener.instructionOver();
        }
        return false;
    }

    private void interrupt(Listener listener) {
        int before = thread();
        passTurn();
        if (switching.order().isEmpty() || thread() != before) {
            listener.interrupted();
        }
    }

    private int nextInterval() {
        if (!switching.order().isEmpty()) {
            return 1;
        }
        return switching.random() ? (int) (random.next() * switching.interval()) + 1 : switching.interval();
    }

    private void passTurn() {
        do {
            turn = (turn + 1)
                    % (switching.order().isEmpty()
                            ? machine.processes().size()
                            : switching.order().size());
        } while (!isReady(thread()));
    }

    private boolean isReady(int thread) {
        return machine.stateOf(thread).isRunnable();
    }

    private void runToNextLine(int thread) {
        do {
            Failure failure = machine.run(thread, 1);
            if (failure != null) {
                throw new InputException(
                        program.program().code().get(failure.pc()).position(),
                        "thread " + thread + ": " + failure.reason());
            }
        } while (isReady(thread)
                && program.lineStartingAt(machine.process(thread).pc()) < 0);
    }
}
