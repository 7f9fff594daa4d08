package turnstile.kernel;

/** Why a process or handler gets a core. */
public enum SwitchIn {
    /** The policy ranks it first among those that could use the core. */
    CHOSEN,
    /** A person, a trace or the search plays the scheduler. */
    BY_HAND,
    /** It is the handler of an interrupt that the core has just taken. */
    HANDLER,
    /** The handler that interrupted it has returned. */
    RESUMED
}
