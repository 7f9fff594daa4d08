package turnstile.sim.run;

import turnstile.isa.source.Names;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Violation;

/** How a run ended. */
public enum Outcome {
    FINISHED,
    DEADLOCK,
    VIOLATION,
    /** It reached its number of cycles, or a false {@code assume}. */
    LIMIT;

    static Outcome of(Violation violation) {
        return violation.property() == Property.DEADLOCK_FREEDOM ? DEADLOCK : VIOLATION;
    }

    public String id() {
        return Names.of(this);
    }

    public boolean isFailure() {
        return this == DEADLOCK || this == VIOLATION;
    }
}
