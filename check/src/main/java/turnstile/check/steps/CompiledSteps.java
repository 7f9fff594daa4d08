package turnstile.check.steps;

import turnstile.check.reduce.Stretches;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.kernel.ProcessState;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/** Makes an edge of compiled Java or C, as far as the {@link Stretches} allow. */
final class CompiledSteps {
    /** A longer stretch without synchronization is several edges, so that each is finite. */
    private static final int MOST_UNSYNCHRONIZED = 1_000;

    private static final int MOST_COMPUTING = 100;

    /** Each random number that steers multiplies the outcomes of an edge. */
    private static final int MOST_CHOICES = 2;

    private final Machine machine;
    private final Moves moves;
    private final Stretches stretches;
    private final Edge edge;
    private int guard = Footprint.UNGUARDED;

    CompiledSteps(Machine machine, Moves moves, Stretches stretches, Edge edge) {
        this.machine = machine;
        this.moves = moves;
        this.stretches = stretches;
        this.edge = edge;
    }

    /** The steps that synchronize with nobody, and then the one that does. An access that races begins an edge. */
    void make(Move move) {
        int pid = move.pid();
        int choices = 0;
        boolean acquired = false;
        for (int count = 1; count <= MOST_UNSYNCHRONIZED && choices < MOST_CHOICES; count++) {
            boolean runnable = machine.stateOf(pid).isRunnable() || machine.stateOf(pid) == ProcessState.PAUSED;
            int lock = acquired ? Footprint.UNGUARDED : lockAboutToBeTaken(pid);
            edge.add(move);
            int made = moves.stepper().lastStep();
            choices += made >= 0 && isChoice(machine.program().code().get(made)) ? 1 : 0;
            boolean joins = made >= 0
                    ? stretches.unsynchronized().get(made)
                    : runnable
                            && !stretches.isEmpty()
                            && (machine.nextInstruction(pid).isStep() || count < MOST_COMPUTING);
            if (lock != Footprint.UNGUARDED
                    && !edge.hasEnded()
                    && machine.stateOf(pid).isRunnable()) {
                acquired = true;
                joins = true;
                guard = keepsOthersOut(lock) ? lock : Footprint.UNGUARDED;
            }
            if (!joins || edge.hasEnded() || !canGoOn(pid) || (acquired && mayWait(pid))) {
                break;
            }
        }
        guard = Footprint.UNGUARDED;
        // A thread that only sleeps and computes is not waiting for anything.
        boolean mayBeWaiting =
                Label.has(edge.flags, Label.ACCESS) || machine.stateOf(pid).isBlocked();
        // A lock that is taken and given back has changed, although the state does not show it.
        edge.flags |= acquired || !mayBeWaiting ? Label.CHANGED : 0;
    }

    /** For a mutex or semaphore that has just been taken. */
    private boolean keepsOthersOut(int lock) {
        return machine.program().objects().get(lock).kind().isMutex() || machine.count(lock) == 0;
    }

    int guard() {
        return guard;
    }

    /** The mutex or semaphore that the next step asks for, if the edge may go on with it. */
    private int lockAboutToBeTaken(int pid) {
        Instruction next = machine.nextInstruction(pid);
        if (!machine.stateOf(pid).isRunnable() || !stretches.goesOnAfter(next)) {
            return Footprint.UNGUARDED;
        }
        int index = next.b.isIndexed() ? machine.contexts().slot(pid, next.b.index()) : 0;
        boolean weak = index >= 0
                && index < next.b.length()
                && machine.program().objects().get(next.b.value() + index).weak();
        return weak ? next.b.value() + index : Footprint.UNGUARDED;
    }

    private boolean mayWait(int pid) {
        Instruction next = machine.nextInstruction(pid);
        return next.isStep()
                && !stretches.unsynchronized().get(machine.process(pid).pc())
                && !Stretches.needsNobody(next);
    }

    private static boolean isChoice(Instruction in) {
        return (in.opcode == Opcode.DRAW || in.opcode == Opcode.TIME) && in.c.value() != 0;
    }

    boolean canGoOn(int pid) {
        ProcessState state = machine.stateOf(pid);
        Instruction next = machine.nextInstruction(pid);
        boolean races = next.isHeapAccess()
                ? !stretches.unsynchronized().get(machine.process(pid).pc())
                : next.opcode == Opcode.ATOMIC && !stretches.atomicsJoin() && !stretches.isEmpty();
        return state == ProcessState.PAUSED || (state.isRunnable() && !races);
    }
}
