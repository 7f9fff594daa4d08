package turnstile.check.twins;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import turnstile.check.search.Footprint;
import turnstile.hw.Table;

/** Words of the state that have been used, and which of them have been written. */
final class Uses {
    private final Set<Integer> touched = new HashSet<>();
    private final Set<Integer> written = new HashSet<>();

    void add(int word, boolean writes) {
        touched.add(word);
        if (writes) {
            written.add(word);
        }
    }

    /** A footprint counts addresses of the memory, which lies in this table. */
    void add(Footprint.Access access, Table cells) {
        add(cells.index(access.word(), 0), access.writes());
    }

    void addAll(Uses other) {
        touched.addAll(other.touched);
        written.addAll(other.written);
    }

    void addAll(Uses other, IntPredicate words) {
        for (int word : other.touched) {
            if (words.test(word)) {
                add(word, other.written.contains(word));
            }
        }
    }

    /** Whether their order can matter. */
    boolean conflictsWith(Uses other) {
        return touched.stream()
                .anyMatch(word -> (written.contains(word) ? other.touched : other.written).contains(word));
    }
}
