package turnstile.check;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.options.Scheduling;
import turnstile.kernel.ProcessState;
import turnstile.sim.Claims;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Moves;
import turnstile.sim.verdict.Property;

/**
 * A reduction for safety properties. Leaving {@code noncritical}, entering {@code critical} and leaving it touch
 * nothing that another process's step depends on, so they need not be interleaved: the first two join the step
 * before them, the last joins the step after it. Every joined run is a real one, and each stay in the critical region
 * only gets longer, so no collision is lost.
 */
final class RegionSteps {
    private final Machine machine;
    private final Moves moves;

    RegionSteps(Machine machine, Moves moves) {
        this.machine = machine;
        this.moves = moves;
    }

    /** Where cores are scarce, being ready keeps others from running, and these steps do matter to them. */
    static boolean isSoundFor(Machine machine, Set<Property> properties) {
        return EnumSet.of(Property.ASSERTIONS, Property.MUTUAL_EXCLUSION).containsAll(properties)
                && machine.options().scheduler() == Scheduling.ANY
                && machine.options().crashes() == 0
                && !machine.program().hasHandlers()
                && !machine.program().uses(Opcode.CLI)
                && machine.program().uses(Opcode.CRITICAL);
    }

    @Nullable
    Failure step(int pid) {
        if (isAbout(pid, Opcode.ENDCRITICAL) && machine.regions().isInside(pid)) {
            moves.make(Move.step(pid));
        }
        Failure failure = moves.isPossible(Move.step(pid)) ? moves.make(Move.step(pid)) : null;
        // A run ends at a false invariant, so no entry may be joined to the step that breaks it.
        if (failure == null && Claims.checkInvariants(machine) == null) {
            leaveNoncritical(pid);
            // Entering a region by an index could fault, and would take the step before it along.
            if (isAbout(pid, Opcode.CRITICAL)
                    && !machine.regions().isInside(pid)
                    && !machine.nextInstruction(pid).a.isIndexed()) {
                moves.make(Move.step(pid));
            }
        }
        return failure;
    }

    void leaveNoncritical(int pid) {
        if (machine.stateOf(pid) == ProcessState.NONCRITICAL) {
            moves.make(Move.step(pid));
        }
    }

    private boolean isAbout(int pid, Opcode opcode) {
        return machine.stateOf(pid).isRunnable() && machine.nextInstruction(pid).opcode == opcode;
    }
}
