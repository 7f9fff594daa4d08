package turnstile.hw;

import java.util.BitSet;

/** For each task, the writes that have not reached the memory yet, oldest first. */
public final class StoreBuffers {
    public static final int CAPACITY = 4;
    private static final int SIZE = 0;

    private final Table table;

    StoreBuffers(State state, int tasks) {
        table = state.allocate(Table.Scope.SYSTEM, tasks, 1 + 2 * CAPACITY);
    }

    int tasks() {
        return table.rows();
    }

    public int size(int pid) {
        return table.get(pid, SIZE);
    }

    public int address(int pid, int entry) {
        return table.get(pid, 1 + 2 * entry);
    }

    public int value(int pid, int entry) {
        return table.get(pid, 2 + 2 * entry);
    }

    /** The youngest entry for that address, or -1. */
    int find(int pid, int address) {
        int entry = size(pid) - 1;
        while (entry >= 0 && address(pid, entry) != address) {
            entry--;
        }
        return entry;
    }

    void append(int pid, int address, int value) {
        put(pid, table.add(pid, SIZE, 1) - 1, address, value);
    }

    void removeOldest(int pid) {
        int left = table.add(pid, SIZE, -1);
        for (int entry = 0; entry < left; entry++) {
            put(pid, entry, address(pid, entry + 1), value(pid, entry + 1));
        }
        // Equal buffers must be equal words, or the search would count one state twice.
        put(pid, left, 0, 0);
    }

    void blank(BitSet words) {
        for (int pid = 0; pid < tasks(); pid++) {
            for (int entry = 0; entry < size(pid); entry++) {
                if (words.get(address(pid, entry))) {
                    put(pid, entry, address(pid, entry), 0);
                }
            }
        }
    }

    private void put(int pid, int entry, int address, int value) {
        table.set(pid, 1 + 2 * entry, address);
        table.set(pid, 2 + 2 * entry, value);
    }
}
