package turnstile.check.search;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** For each member of a family, the value that stands for it in some word. */
public final class Spelling {
    /** For a word that names nobody. */
    static final Spelling NONE = new Spelling(List.of(), member -> 0);

    private final int[] family;
    private final int[] values;
    private final int hash;

    /** {@code valueAt} gets a member's place in the family. */
    public Spelling(List<Integer> family, IntUnaryOperator valueAt) {
        this.family = Ints.toArray(family);
        this.values = new int[this.family.length];
        Arrays.setAll(values, valueAt);
        this.hash = 31 * Arrays.hashCode(this.family) + Arrays.hashCode(values);
    }

    boolean isNone() {
        return family.length == 0;
    }

    int of(int process) {
        return values[Ints.indexOf(family, process)];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spelling that
                && Arrays.equals(values, that.values)
                && Arrays.equals(family, that.family);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
