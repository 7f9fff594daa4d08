package turnstile.check.search;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers the renamings of processes that turn up on edges. There are far fewer of them than edges. */
final class Renamings {
    /** The number of the renaming that changes nothing. */
    static final int NONE = 0;

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared, and this is the search's inner loop.
    private record Entry(int number, int[] renaming) {}

    private final int processes;
    private volatile int[][] byNumber = new int[16][];

    /** Open addressing, at most half full. A thread that does not see a new entry looks again under the lock. */
    private @Nullable Entry[] table = new Entry[32];

    private int count;

    Renamings(int processes) {
        this.processes = processes;
        add(IntStream.range(0, processes).toArray());
    }

    int[] get(int number) {
        return byNumber[number];
    }

    int numberOf(int[] renaming) {
        Entry known = find(renaming);
        return known != null ? known.number : add(renaming);
    }

    private @Nullable Entry find(int[] renaming) {
        @Nullable Entry[] entries = table;
        for (int slot = ValueTable.hash(Arrays.hashCode(renaming)); ; slot++) {
            Entry entry = entries[slot & (entries.length - 1)];
            if (entry == null || Arrays.equals(entry.renaming, renaming)) {
                return entry;
            }
        }
    }

    private synchronized int add(int[] renaming) {
        Entry known = find(renaming);
        if (known != null) {
            return known.number;
        }
        if (count == byNumber.length) {
            @Nullable Entry[] larger = new Entry[4 * count];
            Arrays.stream(table).filter(Objects::nonNull).forEach(entry -> put(larger, entry));
            byNumber = Arrays.copyOf(byNumber, 2 * count);
            table = larger;
        }
        int[][] all = byNumber;
        all[count] = renaming.clone();
        put(table, new Entry(count, all[count]));
        return count++;
    }

    private static void put(@Nullable Entry[] entries, Entry entry) {
        int slot = ValueTable.hash(Arrays.hashCode(entry.renaming));
        while (entries[slot & (entries.length - 1)] != null) {
            slot++;
        }
        entries[slot & (entries.length - 1)] = entry;
    }

    synchronized long bytes() {
        return count * (64 + 4L * processes);
    }
}
