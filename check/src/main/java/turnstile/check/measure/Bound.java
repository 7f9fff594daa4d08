package turnstile.check.measure;

import org.jspecify.annotations.Nullable;
import turnstile.sim.trace.Trace;

/**
 * The worst case of a {@link Measure}.
 *
 * @param value the count, or {@link #UNBOUNDED}
 * @param exact false if the search stopped short, so that the truth may be worse
 * @param witness a run that reaches the value; for UNBOUNDED its cycle adds to the count each time round
 * @param subject the process that waits or runs alone in the witness
 */
public record Bound(int value, boolean exact, @Nullable Trace witness, int subject) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** A number, "unbounded" or "unknown". */
    public String show() {
        return value == UNBOUNDED ? "unbounded" : exact ? String.valueOf(value) : "unknown";
    }
}
