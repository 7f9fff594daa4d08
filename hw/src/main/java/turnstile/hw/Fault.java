package turnstile.hw;

/** Ends the run: the current instruction cannot or must not go on. */
public final class Fault extends RuntimeException {
    /** Why the run ends. */
    public enum Kind {
        /** An error such as a division by zero. */
        ERROR,
        ASSERTION,
        /** A false {@code assume}: the run is of no interest, but nothing is wrong. */
        ASSUMPTION
    }

    private final Kind kind;
    private final String reason;

    public Fault(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
    }

    public Fault(String reason) {
        this(Kind.ERROR, reason);
    }

    public Kind kind() {
        return kind;
    }

    public String reason() {
        return reason;
    }
}
