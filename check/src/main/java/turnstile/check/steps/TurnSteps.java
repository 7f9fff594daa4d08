package turnstile.check.steps;

import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Label;
import turnstile.isa.Opcode;
import turnstile.kernel.ProcessState;
import turnstile.sim.Claims;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/**
 * Makes an edge of a program without a heap.
 *
 * <p>An {@link Shortcuts#undisturbed undisturbed} access joins the step before it. For safety alone, so do leaving {@code
 * noncritical} and entering {@code critical}, and leaving it joins the step after it. Every joined run is a real one,
 * and each stay in the critical region only gets longer, so no collision is lost.
 */
final class TurnSteps {
    private final Machine machine;
    private final Moves moves;
    private final Shortcuts shortcuts;
    private final Edge edge;

    TurnSteps(Machine machine, Moves moves, Shortcuts shortcuts, Edge edge) {
        this.machine = machine;
        this.moves = moves;
        this.shortcuts = shortcuts;
        this.edge = edge;
    }

    void make(Move move) {
        int pid = move.pid();
        if (shortcuts.regionSteps()
                && isAbout(pid, Opcode.ENDCRITICAL)
                && machine.regions().isInside(pid)) {
            edge.add(move);
            if (!moves.isPossible(move)) {
                return;
            }
        }
        edge.add(move);
        // A run ends at a failure or a false invariant, so nothing may be joined to that step.
        if (!edge.hasEnded()
                && !Label.has(edge.flags, Label.COLLIDED)
                && canJoin(pid)
                && Claims.checkInvariants(machine) == null) {
            joinAccesses(pid);
            leaveNoncritical(pid);
            if (isAboutToEnter(pid)) {
                edge.add(move);
            }
        }
    }

    /** At the start, unless an invariant ends the run there. */
    void joinFirstStep(int pid) {
        if (isResting(pid) && Claims.checkInvariants(machine) == null) {
            leaveNoncritical(pid);
        }
    }

    private void leaveNoncritical(int pid) {
        if (isResting(pid)) {
            edge.add(Move.step(pid));
        }
    }

    private boolean canJoin(int pid) {
        return isAboutToAccess(pid) || isResting(pid) || isAboutToEnter(pid);
    }

    private void joinAccesses(int pid) {
        while (isAboutToAccess(pid)) {
            long changes = machine.memory().changes();
            long counted = machine.memory().counted();
            boolean outside = !machine.regions().isInside(pid);
            if (moves.make(Move.step(pid)) != null) {
                // A fault leaves all as it was, and happens again as the next step.
                return;
            }
            edge.listener.accept(Move.step(pid));
            // It may undo what the step before it did, and the edge would then seem to change nothing.
            edge.flags |= changes != machine.memory().changes()
                            || counted != machine.memory().counted()
                    ? Label.CHANGED
                    : 0;
            edge.flags |= outside ? Label.ACCESS : 0;
        }
    }

    /** Only forwards, so that every loop has an edge of its own. */
    private boolean isAboutToAccess(int pid) {
        int pc = machine.process(pid).pc();
        return shortcuts.undisturbed().get(pc)
                && pc > moves.stepper().lastStep()
                && machine.stateOf(pid).isRunnable();
    }

    private boolean isResting(int pid) {
        return shortcuts.regionSteps() && machine.stateOf(pid) == ProcessState.NONCRITICAL;
    }

    /** Entering a region by an index could fault, and would take the step before it along. */
    private boolean isAboutToEnter(int pid) {
        return shortcuts.regionSteps()
                && isAbout(pid, Opcode.CRITICAL)
                && !machine.regions().isInside(pid)
                && !machine.nextInstruction(pid).a.isIndexed();
    }

    private boolean isAbout(int pid, Opcode opcode) {
        return machine.stateOf(pid).isRunnable() && machine.nextInstruction(pid).opcode == opcode;
    }
}
