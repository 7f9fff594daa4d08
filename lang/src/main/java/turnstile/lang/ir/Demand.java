package turnstile.lang.ir;

/** How much of a value the rest of a program needs. */
enum Demand {
    /** Nothing reads it. */
    DEAD,
    /** It may be printed or slept on, but steers nothing. */
    IDLE,
    /** Of a reference: which object it is matters, but not what a string or box contains. */
    SHAPE,
    FULL,
    /** Of a reference: the user compares it with {@code ==}, so that equal strings or boxes must be told apart. */
    IDENTITY;

    Demand atLeast(Demand other) {
        return compareTo(other) >= 0 ? this : other;
    }

    Demand atMost(Demand other) {
        return compareTo(other) <= 0 ? this : other;
    }

    boolean steers() {
        return compareTo(FULL) >= 0;
    }
}
