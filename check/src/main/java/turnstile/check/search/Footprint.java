package turnstile.check.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shared words that one move reads or writes, as far as races are concerned. */
public record Footprint(List<Access> accesses) {
    public static final Footprint NONE = new Footprint(List.of());

    /** {@code plain} is false for an access that is atomic, or part of a lock or an assertion. */
    public record Access(int word, boolean writes, boolean plain) {
        public boolean racesWith(Access other) {
            return word == other.word && (writes || other.writes) && (plain || other.plain);
        }
    }

    /** The first of these accesses that races with one of the other's. */
    public @Nullable Access raceWith(Footprint other) {
        for (int i = 0; i < accesses.size(); i++) {
            for (int j = 0; j < other.accesses.size(); j++) {
                if (accesses.get(i).racesWith(other.accesses.get(j))) {
                    return accesses.get(i);
                }
            }
        }
        return null;
    }
}
