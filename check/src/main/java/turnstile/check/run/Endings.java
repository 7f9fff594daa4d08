package turnstile.check.run;

import org.jspecify.annotations.Nullable;
import turnstile.check.Violation;
import turnstile.kernel.Claims;
import turnstile.kernel.Failure;
import turnstile.kernel.Kernel;
import turnstile.kernel.timed.Simulation;

/** Tells what is wrong with a run where it stands, without looking ahead. */
public final class Endings {
    private Endings() {}

    /** Null if nothing is. */
    public static @Nullable Violation violationIn(Simulation simulation) {
        Violation sudden = sudden(simulation);
        return sudden == null && simulation.failure() == null && simulation.isQuiet()
                ? atRest(simulation.kernel())
                : sudden;
    }

    /** What the last step did wrong. A false assumption ends a run too, but is no violation. */
    static @Nullable Violation sudden(Simulation simulation) {
        Failure failure = simulation.failure();
        if (failure != null) {
            return failure.isViolation() ? Violation.FAILURE : null;
        }
        return simulation.kernel().regions().inside() > 1 ? Violation.COLLISION : null;
    }

    /** What is wrong with a state in which nothing can run. */
    static @Nullable Violation atRest(Kernel kernel) {
        if (kernel.processes().workRemains()) {
            return Violation.ASLEEP;
        }
        return kernel.processes().allFinished() && Claims.checkFinals(kernel) != null ? Violation.FINAL_FALSE : null;
    }
}
