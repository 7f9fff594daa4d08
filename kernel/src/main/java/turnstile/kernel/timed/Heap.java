package turnstile.kernel.timed;

import java.util.Arrays;

/** A priority queue of small numbers that can also remove any of them. The lowest key is first, then the lowest tie. */
final class Heap {
    static final int EMPTY = -1;

    private final long[] key;
    private final long[] tie;
    private final int[] items;
    /** Each item's place in the heap, plus one. */
    private final int[] place;

    private int size;

    /** The caller owns both arrays, and changes an item's entries only while it is out of the heap. */
    Heap(long[] key, long[] tie) {
        this.key = key;
        this.tie = tie;
        this.items = new int[key.length];
        this.place = new int[key.length];
    }

    int first() {
        return size == 0 ? EMPTY : items[0];
    }

    boolean contains(int item) {
        return place[item] != 0;
    }

    int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    void clear() {
        size = 0;
        Arrays.fill(place, 0);
    }

    void add(int item) {
        settle(item, size++);
    }

    void remove(int item) {
        int hole = place[item] - 1;
        if (hole >= 0) {
            place[item] = 0;
            if (hole < --size) {
                settle(items[size], hole);
            }
        }
    }

    boolean precedes(int a, int b) {
        return key[a] != key[b] ? key[a] < key[b] : tie[a] < tie[b];
    }

    /** Moves the hole up or down to where the item belongs. */
    private void settle(int item, int start) {
        int hole = start;
        while (hole > 0 && precedes(item, items[(hole - 1) / 2])) {
            put(items[(hole - 1) / 2], hole);
            hole = (hole - 1) / 2;
        }
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && precedes(items[child + 1], items[child])) {
                child++;
            }
            if (!precedes(items[child], item)) {
                break;
            }
            put(items[child], hole);
            hole = child;
        }
        put(item, hole);
    }

    private void put(int item, int at) {
        items[at] = item;
        place[item] = at + 1;
    }
}
