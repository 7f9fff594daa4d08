package turnstile.check;

import java.util.List;
import turnstile.kernel.Kernel;
import turnstile.kernel.timed.Action;

/**
 * A run that violates a property, as actions for a {@link Simulation}.
 *
 * @param victim the process that starves or is stuck, or {@link Kernel#NOBODY} if the violation names none
 * @param cycle what repeats for ever after the lead-in; empty if the run ends there
 */
public record Counterexample(
        Violation violation, int victim, List<Integer> initialValues, List<Action> leadIn, List<Action> cycle) {
    /** Two processes are inside already. */
    static final Counterexample NOW =
            new Counterexample(Violation.COLLISION, Kernel.NOBODY, List.of(), List.of(), List.of());
}
