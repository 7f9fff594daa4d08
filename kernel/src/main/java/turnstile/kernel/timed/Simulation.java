package turnstile.kernel.timed;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Cpu;
import turnstile.hw.MemoryModel;
import turnstile.hw.Timer;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Program;
import turnstile.hw.source.InputException;
import turnstile.kernel.Claims;
import turnstile.kernel.Failure;
import turnstile.kernel.Kernel;
import turnstile.kernel.Move;
import turnstile.kernel.Moves;
import turnstile.kernel.Options;
import turnstile.kernel.Status;
import turnstile.kernel.Stepper;

/**
 * A kernel running in time. In each cycle, every core with a task executes one instruction. The same options and
 * actions always give the same run, however it is cut into calls of {@link #advance}.
 */
public final class Simulation {
    /** The whole of a simulation at one moment. It fits any simulation of the same program and options. */
    public static final class Snapshot {
        private final int[] words;
        private final Timing timing;

        private Snapshot(int[] words, Timing timing) {
            this.words = words;
            this.timing = timing;
        }

        /** Roughly, for those who keep many. */
        public long bytes() {
            return 4L * words.length + 48L * timing.rank.length + 24L * timing.running.length + 300;
        }
    }

    private final Kernel kernel;
    private final Cpu cpu;
    private final Moves moves;
    private final List<Move> allMoves;
    private final Timing timing;
    private final Scheduler scheduler;
    private final Alarms alarms;
    private final InterruptDispatch interrupts;
    private final boolean hasInvariants;
    private final int[] busyCores;
    private final Deque<Integer> givenChoices = new ArrayDeque<>();

    /** Something has happened that the kernel must look at before the next cycle. */
    private boolean attention;

    private boolean stopRequested;
    private boolean collided;
    private int executingCore;
    private long nextEvent;

    private long steppedCycles;
    private long steppedInstructions;

    private Simulation(Kernel kernel) {
        this.kernel = kernel;
        cpu = kernel.hardware().cpu();
        moves = new Moves(kernel);
        allMoves = moves.all();
        timing = new Timing(kernel.options().cores(), kernel.processes().size());
        scheduler = new Scheduler(this, kernel, timing);
        alarms = new Alarms(this, kernel, timing);
        interrupts = new InterruptDispatch(this, kernel, timing, scheduler);
        hasInvariants = Claims.hasInvariants(kernel.program());
        busyCores = new int[kernel.options().cores()];
        kernel.observe(new Wiring(scheduler, alarms, interrupts));
        if (kernel.options().memory() == MemoryModel.TSO) {
            kernel.hardware().observe(alarms);
        }
        kernel.hardware().decideBy(this::choose);
    }

    /** Starts a freshly booted kernel. The seed decides the {@code any} initial values that the list leaves open. */
    public static Simulation start(Kernel kernel, List<Integer> initialValues) {
        Simulation simulation = new Simulation(kernel);
        simulation.timing.randomState = kernel.options().seed();
        simulation.givenChoices.addAll(initialValues);
        kernel.hardware().memory().chooseInitialValues();
        simulation.givenChoices.clear();
        simulation.scheduler.rebuild();
        simulation.alarms.startTicking();
        simulation.checkInvariants();
        return simulation;
    }

    /** A simulation that goes on from this one's state, without its observers. The program may have grown. */
    public Simulation copy(Program program, Options options) {
        Simulation copy = new Simulation(kernel.copy(program, options));
        copy.timing.adopt(timing);
        copy.scheduler.rebuild();
        copy.alarms.rebuild();
        if (options.scheduler() != kernel.options().scheduler()) {
            copy.scheduler.rankAgain();
        }
        if (options.seed() != kernel.options().seed()) {
            copy.timing.randomState = options.seed();
        }
        return copy;
    }

    public Simulation copy() {
        return copy(kernel.program(), kernel.options());
    }

    public Snapshot snapshot() {
        return new Snapshot(kernel.hardware().state().snapshot(), timing.copy());
    }

    public void restore(Snapshot snapshot) {
        kernel.hardware().state().restore(snapshot.words);
        timing.adopt(snapshot.timing);
        scheduler.rebuild();
        alarms.rebuild();
    }

    public Kernel kernel() {
        return kernel;
    }

    public Moves moves() {
        return moves;
    }

    /** The cycle in progress, counted from 0. Observers may ask in the middle of a run. */
    public long now() {
        return timing.clock + cpu.executed() + moves.stepper().cycles() - steppedCycles;
    }

    /** For observers: whether what they hear happens within an instruction. */
    public boolean isExecuting() {
        return cpu.isExecuting();
    }

    public long instructions() {
        return timing.instructions;
    }

    /** The task on the core, or {@link Kernel#NOBODY}. */
    public int running(int core) {
        return timing.running[core];
    }

    /** The core that the task has, or -1. */
    public int coreOf(int pid) {
        return scheduler.coreOf(pid);
    }

    /** The ready processes without a core, the next one first. */
    public List<Integer> readyQueue() {
        return scheduler.readyQueue();
    }

    /** The false assertion or fault that has ended the run. */
    public @Nullable Failure failure() {
        return timing.failure;
    }

    /** Whether nothing can run, now or later. */
    public boolean isQuiet() {
        for (Move move : allMoves) {
            if (move.kind() != Move.Kind.CRASH && move.kind() != Move.Kind.SPURIOUS && moves.isPossible(move)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the last {@link #advance} returned because of a collision or a {@link #requestStop}. */
    public boolean wasStopped() {
        return stopRequested;
    }

    /** For observers: makes {@link #advance} return at the end of the current cycle. */
    public void requestStop() {
        stopRequested = true;
        attend();
    }

    /**
     * Runs under the policy until the clock reaches {@code until}. It stops earlier on a failure, when a second process
     * enters the critical region, when nothing can run any more, and on {@link #requestStop}.
     */
    public void advance(long until) {
        timing.started = true;
        stopRequested = false;
        collided = false;
        while (timing.clock < until && timing.failure == null && !stopRequested) {
            serve();
            int busy = surveyCores();
            long limit = Math.min(until, nextEvent);
            if (timing.failure != null || (busy == 0 && nextEvent == Timer.NEVER)) {
                return;
            } else if (busy == 0) {
                timing.clock = limit;
            } else if (busy == 1 && !hasInvariants) {
                timing.clock += execute(busyCores[0], (int) Math.min(limit - timing.clock, Integer.MAX_VALUE / 2));
            } else {
                runInLockstep(busy, limit);
            }
        }
    }

    /** What the kernel does between two cycles. */
    private void serve() {
        alarms.ringDue();
        do {
            attention = false;
            interrupts.takeDue();
            scheduler.schedule();
        } while (attention && kernel.handlers().exist());
        attention = false;
    }

    /** Notes which cores can execute now, and when the next thing happens by itself. Returns how many can. */
    private int surveyCores() {
        int busy = 0;
        nextEvent = alarms.next();
        for (int core = 0; core < busyCores.length; core++) {
            if (hasTask(core)) {
                long switched = timing.switchingUntil[core];
                if (switched > timing.clock) {
                    nextEvent = Math.min(nextEvent, switched);
                } else {
                    nextEvent = Math.min(nextEvent, timing.timer.due(core));
                    busyCores[busy++] = core;
                }
            }
        }
        return busy;
    }

    private boolean hasTask(int core) {
        int pid = timing.running[core];
        return pid != Kernel.NOBODY && kernel.processes().status(pid) == Status.READY;
    }

    private void runInLockstep(int busy, long limit) {
        do {
            // Which core wins the bus is open. Always the same one would starve the others.
            int turn = busy == 1 ? 0 : timing.random(0, busy - 1);
            int cycles = 1;
            for (int i = 0; i < busy && timing.failure == null && !collided; i++) {
                // An atomic block keeps the bus locked, and the other cores wait for it.
                cycles = Math.max(cycles, execute(busyCores[turn], 1));
                turn = turn + 1 == busy ? 0 : turn + 1;
                checkInvariants();
            }
            timing.clock += cycles;
        } while (timing.clock < limit && !attention && timing.failure == null);
    }

    /** Returns the cycles used. A failing instruction takes one too. */
    private int execute(int core, int budget) {
        executingCore = core;
        timing.failure = kernel.run(timing.running[core], budget);
        int executed = cpu.takeExecuted() + (timing.failure == null ? 0 : 1);
        timing.instructions += executed;
        return executed;
    }

    /** Brings a run that has not begun to where a search starts: each process before its first step. */
    public void settle() {
        if (!timing.started) {
            timing.started = true;
            moves.stepper().settle();
            countStepped();
        }
    }

    /** Makes one move whatever the policy would do. The seed decides the choices that the list leaves open. */
    void make(Move move, List<Integer> choices) {
        givenChoices.addAll(choices);
        int core = -1;
        if (move.kind() == Move.Kind.STEP && kernel.processes().status(move.pid()) == Status.READY) {
            scheduler.force(move.pid());
        } else if (move.kind() == Move.Kind.INTERRUPT) {
            core = move.victim() == Kernel.NOBODY ? scheduler.clearSomeCore() : scheduler.force(move.victim());
            interrupts.enter(core, kernel.handlers().interruptOf(move.pid()));
        }
        try {
            timing.failure = moves.make(move);
        } finally {
            givenChoices.clear();
            countStepped();
        }
        if (core >= 0) {
            scheduler.seat(core, move.pid());
        }
        checkInvariants();
    }

    /** Executes a single instruction of a ready process. */
    void executeInstruction(int pid) {
        timing.started = true;
        timing.clock += execute(scheduler.force(pid), 1);
        checkInvariants();
    }

    /** Lets the program's timer handler run as soon as it can. */
    void tickNow() {
        timing.tickPending = kernel.handlers().of(Interrupt.TIMER) != Kernel.NOBODY;
    }

    private void countStepped() {
        Stepper stepper = moves.stepper();
        timing.clock += stepper.cycles() - steppedCycles;
        timing.instructions += stepper.instructions() - steppedInstructions;
        steppedCycles = stepper.cycles();
        steppedInstructions = stepper.instructions();
    }

    private int choose(int low, int high) {
        Integer given = givenChoices.poll();
        if (given != null && (given < low || given > high)) {
            throw new InputException("the choice " + given + " is not between " + low + " and " + high);
        }
        return given != null ? given : timing.random(low, high);
    }

    void checkInvariants() {
        if (hasInvariants && timing.failure == null) {
            timing.failure = Claims.checkInvariants(kernel);
        }
    }

    /** A seed other than 0 varies the slices, so that different seeds preempt at different places. */
    int nextQuantum() {
        Options options = kernel.options();
        return options.seed() == 0 ? options.quantum() : timing.random(1, options.quantum());
    }

    void attend() {
        attention = true;
        cpu.stop();
    }

    void collide() {
        collided = true;
        requestStop();
    }

    /** The core on which the kernel is at work: the caller's in a system call, and otherwise the first. */
    int kernelCore() {
        return cpu.isExecuting() ? executingCore : 0;
    }

    InterruptDispatch interrupts() {
        return interrupts;
    }
}
