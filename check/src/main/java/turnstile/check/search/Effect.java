package turnstile.check.search;

import java.util.Arrays;
import java.util.List;

/** One way that an operation can turn out, for every state that agrees on the fields that it touched. */
final class Effect {
    static final long[] NO_FLIPS = {};

    final int label;
    /** The bits of the packed state that change. Empty if the state stays as it is. */
    final long[] flips;

    final List<Integer> choices;
    final Footprint footprint;
    final boolean hasFootprint;

    Effect(int label, long[] flips, List<Integer> choices, Footprint footprint) {
        this.footprint = footprint;
        this.hasFootprint = !footprint.accesses().isEmpty();
        this.label = label;
        this.flips = flips;
        this.choices = choices;
    }

    long[] applyTo(long[] packed) {
        return flipped(packed, flips);
    }

    /** A new array, as long as the longer of the two. */
    static long[] flipped(long[] packed, long[] flips) {
        return flipInPlace(packed.clone(), flips);
    }

    /** Returns {@code packed}, or a longer copy if the flips do not fit in it. */
    static long[] flipInPlace(long[] packed, long[] flips) {
        long[] result = flips.length > packed.length ? Arrays.copyOf(packed, flips.length) : packed;
        for (int i = 0; i < flips.length; i++) {
            result[i] ^= flips[i];
        }
        return result;
    }
}
