package turnstile.lang.turn;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Range;

/**
 * The processes of one declaration, whose pids are consecutive.
 *
 * @param indices the range of the family's index; null for a single process
 */
record Family(String name, int firstPid, @Nullable Range indices, boolean dormant) {
    /** The pid of the member that is called so, as in {@code Worker2}. */
    OptionalInt pidOf(String member) {
        if (indices == null) {
            return member.equals(name) ? OptionalInt.of(firstPid) : OptionalInt.empty();
        }
        return IntStream.rangeClosed(indices.low(), indices.high())
                .filter(index -> member.equals(name + index))
                .map(index -> firstPid + index - indices.low())
                .findFirst();
    }
}
