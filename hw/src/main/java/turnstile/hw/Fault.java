package turnstile.hw;

import java.util.OptionalInt;

/** Ends the run: the current instruction cannot or must not go on. */
public final class Fault extends RuntimeException {
    /** Why the run ends. */
    public enum Kind {
        /** An error such as a division by zero. */
        ERROR,
        ASSERTION,
        /** A false {@code assume}: the run is of no interest, but nothing is wrong. */
        ASSUMPTION,
        /** The machine has no room for what the program asks. Nothing can be said of the rest of the run. */
        BOUND
    }

    private final Kind kind;
    private final String reason;
    private int place = -1;

    public Fault(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
    }

    public Fault(String reason) {
        this(Kind.ERROR, reason);
    }

    /** It is to be told at this address, and not at the instruction that raised it. */
    Fault at(int address) {
        place = address;
        return this;
    }

    public OptionalInt place() {
        return place < 0 ? OptionalInt.empty() : OptionalInt.of(place);
    }

    public Kind kind() {
        return kind;
    }

    public String reason() {
        return reason;
    }
}
