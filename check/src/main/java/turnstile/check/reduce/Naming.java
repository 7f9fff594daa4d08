package turnstile.check.reduce;

/** When a search of Java or C decides which of some threads that behave alike is which. */
public enum Naming {
    /** At their start, as the real machine does. */
    AT_START,
    /** At their start, but a search that grows gives way to one with twins, if there are enough of them. */
    AT_START_WHILE_SMALL,
    /** When some step depends on it. */
    WHEN_NEEDED,
    /** As {@link #WHEN_NEEDED}, but a thread that main joins only once it has ended. */
    LATE
}
