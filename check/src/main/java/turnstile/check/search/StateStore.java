package turnstile.check.search;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The set of packed states, numbered in order of arrival. Every state is stored whole, so two are never mistaken for
 * one. A hash table of numbers finds them; each entry fills its spare high bits with more of the hash, which saves
 * most looks at a state that is not the one sought.
 *
 * <p>One thread adds while others read. A reader trusts only numbers below a size that it has seen published.
 */
final class StateStore {

    static final int MOST_STATES = 800_000_000;

    private static final int CHUNK_BITS = 14;
    private static final int CHUNK = 1 << CHUNK_BITS;
    private static final int LARGEST_TABLE = 1 << 30;
    /** Where in {@link #padded} the size lies. */
    private static final int SIZE = 32;

    private static final int BATCH = 256;
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);

    /** The longs in each state. */
    final int width;

    private volatile long[][] chunks = new long[16][];
    private volatile int[] table = new int[1 << 10];
    /** The size, with a cache line to itself. Beside the fields above, each change would make readers fetch them again. */
    private final int[] padded = new int[2 * SIZE];

    private final int threads;

    StateStore(int width, int threads) {
        this.width = width;
        this.threads = threads;
    }

    int size() {
        return padded[SIZE];
    }

    /** The same states with zeros appended. Those do not change a hash, so the table serves on. */
    StateStore widened(int newWidth) {
        StateStore wider = new StateStore(newWidth, threads);
        long[][] old = chunks;
        long[][] copies = new long[old.length][];
        for (int chunk = 0; chunk < old.length && old[chunk] != null; chunk++) {
            copies[chunk] = new long[CHUNK * newWidth];
            for (int row = 0; row < CHUNK; row++) {
                System.arraycopy(old[chunk], row * width, copies[chunk], row * newWidth, width);
            }
        }
        wider.chunks = copies;
        wider.table = table;
        wider.padded[SIZE] = size();
        return wider;
    }

    void copy(int state, long[] into) {
        long[] chunk = chunks[state >>> CHUNK_BITS];
        int at = (state & (CHUNK - 1)) * width;
        for (int i = 0; i < width; i++) {
            into[i] = chunk[at + i];
        }
    }

    long hash(long[] rows, int at) {
        long hash = 0;
        for (int i = width - 1; i >= 0; i--) {
            hash = (hash ^ rows[at + i]) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ hash >>> 32) * 0xD6E8FEB86659FD93L;
        }
        return hash ^ hash >>> 32;
    }

    /**
     * Pulls into the cache what {@link #find} will need for these hashes. The loads do not depend on each other, so
     * the processor overlaps their waits. The result means nothing, but keeps the loads from being optimised away.
     */
    long prefetch(long[] hashes, int[] scratch, int count, int known) {
        int[] slots = table;
        long[][] rows = chunks;
        int mask = slots.length - 1;
        for (int i = 0; i < count; i++) {
            scratch[i] = slots[home(hashes[i], mask)];
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            int state = (scratch[i] & mask) - 1;
            // Without a branch, which would be mispredicted: an entry of no use becomes state 0.
            state &= ((state - known) & ~state & (((scratch[i] ^ (int) hashes[i]) & ~mask) >>> 1) - 1) >> 31;
            sum += rows[state >>> CHUNK_BITS][(state & (CHUNK - 1)) * width];
        }
        return sum;
    }

    int tableLength() {
        return table.length;
    }

    /**
     * The number of the state if it is found among the first {@code known}. If not, the result is negative: the
     * complement of the slot at which the search ended. An entry that is too new to trust ends it too, and {@link #add}
     * looks at the rest.
     */
    int find(long[] rows, int at, long hash, int known) {
        int[] slots = table;
        int mask = slots.length - 1;
        for (int slot = home(hash, mask); ; slot = (slot + 1) & mask) {
            int entry = slots[slot];
            int state = (entry & mask) - 1;
            if (state < 0 || state >= known) {
                return ~slot;
            }
            if (((entry ^ (int) hash) & ~mask) == 0 && matches(state, rows, at)) {
                return state;
            }
        }
    }

    /** The number of the state, which is added if it is new. */
    int add(long[] rows, int at, long hash) {
        return add(rows, at, hash, 0, 0);
    }

    /** The same, but it goes on from the slot where {@link #find} ended, if the table still has the length it had then. */
    int add(long[] rows, int at, long hash, int endedAt, int lengthThen) {
        int[] slots = table;
        int mask = slots.length - 1;
        int slot = lengthThen == slots.length ? endedAt : home(hash, mask);
        for (int entry = slots[slot]; entry != 0; entry = slots[slot]) {
            if (((entry ^ (int) hash) & ~mask) == 0 && matches((entry & mask) - 1, rows, at)) {
                return (entry & mask) - 1;
            }
            slot = (slot + 1) & mask;
        }
        int state = size();
        append(state, rows, at);
        // Only now: if memory ran out in append, the state must not count.
        padded[SIZE]++;
        slots[slot] = entry(state, hash, mask);
        if (state >= slots.length / 4 * 3 && slots.length < LARGEST_TABLE) {
            grow();
        }
        return state;
    }

    private boolean matches(int state, long[] rows, int at) {
        long[] chunk = chunks[state >>> CHUNK_BITS];
        int from = (state & (CHUNK - 1)) * width;
        long difference = chunk[from] ^ rows[at];
        for (int i = 1; i < width; i++) {
            difference |= chunk[from + i] ^ rows[at + i];
        }
        return difference == 0;
    }

    private void append(int state, long[] rows, int at) {
        int number = state >>> CHUNK_BITS;
        if (number == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * number);
        }
        long[][] all = chunks;
        if (all[number] == null) {
            all[number] = new long[CHUNK * width];
        }
        int to = (state & (CHUNK - 1)) * width;
        for (int i = 0; i < width; i++) {
            all[number][to + i] = rows[at + i];
        }
    }

    /** Readers go on with the old table meanwhile. It only lacks the newest states, which they would not trust. */
    private void grow() {
        int[] larger = new int[nextTableLength()];
        int batches = (size() + BATCH - 1) / BATCH;
        Workers.share(size() < 16 * CHUNK ? 1 : threads, batches, () -> {
            long[] hashes = new long[BATCH];
            int[] scratch = new int[BATCH];
            return batch -> enter(batch * BATCH, larger, hashes, scratch);
        });
        table = larger;
    }

    /** Enters a batch of states in a new table, which other threads are filling too. */
    private void enter(int first, int[] slots, long[] hashes, int[] scratch) {
        int mask = slots.length - 1;
        int count = Math.min(BATCH, size() - first);
        long[] chunk = chunks[first >>> CHUNK_BITS];
        for (int i = 0; i < count; i++) {
            hashes[i] = hash(chunk, ((first + i) & (CHUNK - 1)) * width);
        }
        // These loads only pull the slots into the cache, as in prefetch.
        for (int i = 0; i < count; i++) {
            scratch[i] = slots[home(hashes[i], mask)];
        }
        for (int i = 0; i < count; i++) {
            int slot = home(hashes[i], mask);
            while (slots[slot] != 0 || !SLOT.compareAndSet(slots, slot, 0, entry(first + i, hashes[i], mask))) {
                slot = (slot + 1) & mask;
            }
        }
    }

    private int nextTableLength() {
        return table.length * (table.length < 1 << 24 ? 4 : 2);
    }

    private static int home(long hash, int mask) {
        return (int) (hash >>> 32) & mask;
    }

    private static int entry(int state, long hash, int mask) {
        return ((int) hash & ~mask) | (state + 1);
    }

    /** What the store takes, with the next table if it is about to grow. */
    long bytes() {
        long slots = table.length + (size() > table.length / 8 * 5 ? (long) nextTableLength() : 0);
        return 8L * width * size() + 4 * slots;
    }
}
