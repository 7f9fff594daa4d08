package turnstile.kernel;

/** Why a process or handler leaves its core. */
public enum SwitchOut {
    /** It cannot go on: its {@link ProcessState} says what it waits for, or that it has ended. */
    STOPPED,
    SLICE_OVER,
    /** A process that the policy ranks higher wants the core. */
    PREEMPTED,
    YIELDED,
    /** Whoever plays the scheduler wants the core for another. */
    BY_HAND
}
