package turnstile.sim;

import turnstile.hw.Fault;
import turnstile.kernel.Pcb;

/**
 * What ended a run early.
 *
 * @param pid the task that failed, or {@link Pcb#NOBODY} for an {@code invariant} or a {@code final}
 * @param pc the instruction that failed
 */
public record Failure(Fault.Kind kind, int pid, int pc, String reason) {
    /** False for a false assumption or a bound of the machine, which only cut the run off. */
    public boolean isViolation() {
        return kind == Fault.Kind.ERROR || kind == Fault.Kind.ASSERTION;
    }
}
