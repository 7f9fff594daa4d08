package turnstile.check.reduce;

/** When a search of Java or C decides which of some threads that behave alike is which. */
public enum Naming {
    /** At their start, as the real machine does. */
    AT_START,
    /** When some step depends on it. */
    WHEN_NEEDED,
    /** As {@link #WHEN_NEEDED}, but a thread that main joins only once it has ended. */
    LATE
}
