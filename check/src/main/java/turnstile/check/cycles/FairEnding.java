package turnstile.check.cycles;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a fair run can stay for good: a component in which it can go round, or one state in which it can end.
 *
 * @param entry the member nearest to the start
 * @param members empty if the run ends in {@code entry}
 * @param ignoredFlags the run takes no edge that has one of these
 * @param requiredMove a move that the run makes again and again, or {@link #ANY_MOVE}
 */
public record FairEnding(int entry, BitSet members, int ignoredFlags, int requiredMove) {
    public static final int ANY_MOVE = -1;
    /** The one with the shorter lead-in. */
    public static @Nullable FairEnding nearer(@Nullable FairEnding a, @Nullable FairEnding b) {
        return a == null || (b != null && b.entry < a.entry) ? b : a;
    }
}
