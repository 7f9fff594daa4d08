package turnstile.sim.run;

import org.jspecify.annotations.Nullable;
import turnstile.sim.Claims;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Violation;

/** Tells what is wrong with a run where it stands, without looking ahead. */
public final class Endings {
    private Endings() {}

    /** Null if nothing is. */
    public static @Nullable Violation violationIn(Simulation simulation) {
        Violation sudden = sudden(simulation);
        return sudden == null && simulation.failure() == null && simulation.isQuiet()
                ? atRest(simulation.machine())
                : sudden;
    }

    /** What the last step did wrong. A false assumption ends a run too, but is no violation. */
    static @Nullable Violation sudden(Simulation simulation) {
        Failure failure = simulation.failure();
        if (failure != null) {
            return failure.isViolation() ? Violation.FAILURE : null;
        }
        return simulation.machine().regions().overcrowded().isPresent() ? Violation.COLLISION : null;
    }

    /** What is wrong with a state in which nothing can run. */
    static @Nullable Violation atRest(Machine machine) {
        if (machine.processes().workRemains()) {
            return Violation.ASLEEP;
        }
        return machine.processes().allFinished() && Claims.checkFinals(machine) != null ? Violation.FINAL_FALSE : null;
    }
}
