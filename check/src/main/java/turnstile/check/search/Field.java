package turnstile.check.search;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.hw.State;

/**
 * A word of the state, or a group of words, as the search stores it. Values are numbered as they turn up, and a field
 * has just the bits that their numbers need: none as long as it has never changed.
 *
 * <p>When it needs one more bit, it takes the next free one, wherever that is. Every stored state has a 0 there and
 * stays valid. The bits are never gathered into a number again: left where they are, they serve as the value's key.
 */
final class Field {
    final int[] words;
    final boolean shared;

    /** The memos whose trees count on its having just one value; null once it has more. The lock of {@link Memos} guards it. */
    @Nullable
    BitSet countingOnIt = new BitSet();

    /** The field's bits in the first long of a packed state. */
    private volatile long firstMask;
    /** Its bits in each long, once it has any beyond the first. No two share a place within their longs. */
    private volatile long @Nullable [] masks;

    private final List<Integer> places = new ArrayList<>();
    private final ValueTable values;

    Field(int[] words, boolean shared, int[] firstValue) {
        this.words = words;
        this.shared = shared;
        this.values = new ValueTable(words.length);
        values.add(firstValue, 0);
    }

    /** Other threads call this without a lock. A bit that is being added is 0 in every state that they can hold. */
    long keyIn(long[] packed) {
        long[] all = masks;
        if (all == null) {
            return packed[0] & firstMask;
        }
        long key = 0;
        for (int i = Math.min(all.length, packed.length) - 1; i >= 0; i--) {
            key |= packed[i] & all[i];
        }
        return key;
    }

    /** Sets the field's words in the machine to what the packed state says. */
    synchronized void unpack(long[] packed, State state) {
        int number = values.findKey(keyIn(packed));
        for (int i = 0; i < words.length; i++) {
            state.poke(words[i], values.word(number, i));
        }
    }

    /** Where in a packed state its bits lie. */
    synchronized int[] bits() {
        return Ints.toArray(places);
    }

    synchronized int valueCount() {
        return values.size();
    }

    /** The key of the value that the field has in the machine. */
    long keyOf(State state, Packing packing) {
        int[] value = new int[words.length];
        for (int i = 0; i < value.length; i++) {
            value[i] = state.peek(words[i]);
        }
        return keyOf(value, packing);
    }

    synchronized int[] valueOf(long key) {
        int number = values.findKey(key);
        return values.value(number);
    }

    synchronized long keyOf(int[] value, Packing packing) {
        int known = values.findValue(value);
        if (known != ValueTable.ABSENT) {
            return values.key(known);
        }
        int number = values.size();
        if (number == 1) {
            packing.beginsToVary(this);
        }
        if (number == 1 << places.size()) {
            addBit(packing);
        }
        long key = 0;
        for (int bit = 0; bit < places.size(); bit++) {
            key |= (long) (number >>> bit & 1) << (places.get(bit) % Long.SIZE);
        }
        values.add(value, key);
        packing.countValue(value.length);
        packing.noteSpread(this, values.size());
        return key;
    }

    private void addBit(Packing packing) {
        long[] before = allMasks();
        int place = packing.takeBit(Arrays.stream(before).reduce(0, (a, b) -> a | b));
        places.add(place);
        long[] after = Arrays.copyOf(before, Math.max(before.length, place / Long.SIZE + 1));
        after[place / Long.SIZE] |= 1L << (place % Long.SIZE);
        firstMask = after[0];
        masks = after.length > 1 ? after : null;
    }

    private long[] allMasks() {
        long[] all = masks;
        return all != null ? all : new long[] {firstMask};
    }

    /** Adds to {@code flips} the bits in which two keys differ, and returns it, longer if need be. */
    long[] addFlips(long[] flips, long difference) {
        long[] all = allMasks();
        long[] result = flips;
        for (int i = all.length - 1; i >= 0; i--) {
            if ((difference & all[i]) != 0) {
                result = i < result.length ? result : Arrays.copyOf(result, i + 1);
                result[i] |= difference & all[i];
            }
        }
        return result;
    }
}
