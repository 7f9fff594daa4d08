package turnstile.check.run;

import turnstile.check.Property;
import turnstile.check.Violation;
import turnstile.hw.source.Names;

/** How a run ended. */
public enum Outcome {
    FINISHED,
    DEADLOCK,
    VIOLATION,
    /** It reached its number of cycles, or a false {@code assume}, with nothing wrong. */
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
