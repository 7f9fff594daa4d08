package turnstile.sim.verdict;

/** The ways in which a run can go wrong. */
public enum Violation {
    /** A false assertion or invariant, or a fault. */
    FAILURE(Property.ASSERTIONS),
    FINAL_FALSE(Property.ASSERTIONS),
    COLLISION(Property.MUTUAL_EXCLUSION),
    /** Two processes can each next access one word, and nothing orders the two. */
    RACE(Property.RACE_FREEDOM),
    /** Nothing can move, and a process has not finished. */
    ASLEEP(Property.DEADLOCK_FREEDOM),
    /** Processes move, but nothing can change any more. */
    SPINNING(Property.DEADLOCK_FREEDOM),
    /** A process is asleep, and whatever the others do, no run wakes it. */
    STUCK(Property.DEADLOCK_FREEDOM),
    /** A process is trying, and nobody enters again. */
    NO_PROGRESS(Property.DEADLOCK_FREEDOM),
    STARVATION(Property.STARVATION_FREEDOM),
    STUCK_IN_EXIT(Property.EXIT_PROGRESS),
    ENDLESS(Property.TERMINATION),
    /** No run makes a {@code possible} claim true, so there is none to show. */
    IMPOSSIBLE(Property.POSSIBILITY);

    private final Property property;

    Violation(Property property) {
        this.property = property;
    }

    public Property property() {
        return property;
    }
}
