package turnstile.check;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.hw.isa.Opcode;
import turnstile.kernel.Failure;
import turnstile.kernel.Kernel;
import turnstile.kernel.Move;
import turnstile.kernel.Moves;
import turnstile.kernel.Scheduling;
import turnstile.kernel.Status;

/**
 * A reduction for safety properties. Leaving {@code noncritical}, entering {@code critical} and leaving it touch
 * nothing that another process's step depends on, so they need not be interleaved: the first two join the step
 * before them, the last joins the step after it. Every joined run is a real one, and each stay in the critical region
 * only gets longer, so no collision is lost.
 */
final class RegionSteps {
    private final Kernel kernel;
    private final Moves moves;

    RegionSteps(Kernel kernel, Moves moves) {
        this.kernel = kernel;
        this.moves = moves;
    }

    /** Where cores are scarce, being ready keeps others from running, and these steps do matter to them. */
    static boolean isSoundFor(Kernel kernel, Set<Property> properties) {
        return properties.stream().noneMatch(Violations::needsEdges)
                && kernel.options().scheduler() == Scheduling.ANY
                && kernel.options().crashes() == 0
                && !kernel.handlers().exist()
                && !kernel.program().uses(Opcode.CLI)
                && kernel.program().uses(Opcode.CRITICAL);
    }

    @Nullable
    Failure step(int pid) {
        if (isAbout(pid, Opcode.ENDCRITICAL) && kernel.regions().isInside(pid)) {
            moves.make(Move.step(pid));
        }
        Failure failure = moves.isPossible(Move.step(pid)) ? moves.make(Move.step(pid)) : null;
        if (failure == null) {
            leaveNoncritical(pid);
            if (isAbout(pid, Opcode.CRITICAL) && !kernel.regions().isInside(pid)) {
                moves.make(Move.step(pid));
            }
        }
        return failure;
    }

    void leaveNoncritical(int pid) {
        if (kernel.processes().status(pid) == Status.NONCRITICAL) {
            moves.make(Move.step(pid));
        }
    }

    private boolean isAbout(int pid, Opcode opcode) {
        return kernel.processes().status(pid) == Status.READY
                && kernel.hardware().cpu().next(pid).opcode == opcode;
    }
}
