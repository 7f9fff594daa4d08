package turnstile.sim.verdict;

/** The ways in which a run can go wrong. */
public enum Violation {
    /** A false assertion or invariant, or a fault. */
    FAILURE(Property.ASSERTIONS),
    FINAL_FALSE(Property.ASSERTIONS),
    COLLISION(Property.MUTUAL_EXCLUSION),
    /** Nothing can move, and a process has not finished. */
    ASLEEP(Property.DEADLOCK_FREEDOM),
    /** Processes move, but nothing can change any more. */
    SPINNING(Property.DEADLOCK_FREEDOM),
    /** A process is trying, and nobody enters again. */
    NO_PROGRESS(Property.DEADLOCK_FREEDOM),
    STARVATION(Property.STARVATION_FREEDOM),
    STUCK_IN_EXIT(Property.EXIT_PROGRESS),
    ENDLESS(Property.TERMINATION);

    private final Property property;

    Violation(Property property) {
        this.property = property;
    }

    public Property property() {
        return property;
    }
}
