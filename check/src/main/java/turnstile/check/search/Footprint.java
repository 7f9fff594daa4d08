package turnstile.check.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shared words that one move reads or writes, as far as races are concerned. */
public final class Footprint {
    public static final int UNGUARDED = -1;
    public static final Footprint NONE = new Footprint(List.of());

    /**
     * One read or write of a word.
     *
     * @param bytes a bit for each byte of the word that it touches
     * @param plain false for an access that is atomic, or part of a lock or an assertion
     * @param joined whether it is made in the middle of an edge, so that no state has it as the next step
     * @param guard a lock that its edge has taken before it. Two edges that take the same one exclude each other
     */
    public record Access(int word, int bytes, boolean writes, boolean plain, int pc, boolean joined, int guard) {
        public boolean racesWith(Access other) {
            return word == other.word
                    && (bytes & other.bytes) != 0
                    && (writes || other.writes)
                    && (plain || other.plain)
                    && (guard == UNGUARDED || guard != other.guard);
        }
    }

    private final List<Access> accesses;

    // A bit for each word, by its address. Most pairs of footprints can be told apart by these alone.
    private final long touched;
    private final long written;

    public Footprint(List<Access> accesses) {
        this.accesses = accesses;
        this.touched = accesses.stream().mapToLong(access -> 1L << access.word).reduce(0, (a, b) -> a | b);
        this.written = accesses.stream()
                .mapToLong(access -> access.writes ? 1L << access.word : 0)
                .reduce(0, (a, b) -> a | b);
    }

    public List<Access> accesses() {
        return accesses;
    }

    /** One access of each of two footprints. */
    public record Pair(Access mine, Access theirs) {}

    /** The first of these accesses that races with one of the other's, and the first that it races with. */
    public @Nullable Pair raceWith(Footprint other) {
        if (raceFlags(other) == 0) {
            return null;
        }
        return accesses.stream()
                .flatMap(mine -> other.accesses.stream().filter(mine::racesWith).map(theirs -> new Pair(mine, theirs)))
                .findFirst()
                .orElse(null);
    }

    /** {@link Label#RACE}, {@link Label#HIDDEN_RACE}, both or neither. */
    int raceFlags(Footprint other) {
        int flags = 0;
        for (int i = 0; i < accesses.size() && ((written & other.touched) | (touched & other.written)) != 0; i++) {
            Access mine = accesses.get(i);
            for (int j = 0;
                    j < other.accesses.size() && (1L << mine.word & (mine.writes ? other.touched : other.written)) != 0;
                    j++) {
                Access theirs = other.accesses.get(j);
                flags |= !mine.racesWith(theirs) ? 0 : mine.joined || theirs.joined ? Label.HIDDEN_RACE : Label.RACE;
            }
        }
        return flags;
    }
}
