package turnstile.jdk.util;

import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Objects;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.PriorityQueue}. A binary heap, so that ties and printing come out as on the JVM. */
public class ThePriorityQueue<E> extends Sequence<E> {
    private final @Nullable Comparator<? super E> order;

    public ThePriorityQueue() {
        this(1, null);
    }

    public ThePriorityQueue(int capacity) {
        this(capacity, null);
    }

    public ThePriorityQueue(@Nullable Comparator<? super E> order) {
        this(1, order);
    }

    public ThePriorityQueue(int capacity, @Nullable Comparator<? super E> order) {
        if (capacity < 1) {
            throw new IllegalArgumentException();
        }
        this.order = order;
    }

    public ThePriorityQueue(java.util.PriorityQueue<E> source) {
        this((Collection<E>) source);
    }

    public ThePriorityQueue(Collection<E> source) {
        order = source instanceof ThePriorityQueue<E> queue
                ? queue.order
                : source instanceof SortedSet<E> set ? set.comparator() : null;
        for (E element : source) {
            super.add(Objects.requireNonNull(element));
        }
        for (int i = size() / 2 - 1; i >= 0; i--) {
            sink(i);
        }
    }

    public @Nullable Comparator<? super E> comparator() {
        return order;
    }

    public boolean add(E element) {
        if (order == null) {
            Objects.requireNonNull((Comparable<?>) element);
        }
        super.add(Objects.requireNonNull(element));
        rise(size() - 1);
        return true;
    }

    public E remove(int index) {
        E last = super.remove(size() - 1);
        if (index == size()) {
            return last;
        }
        E old = set(index, last);
        sink(index);
        rise(index);
        return old;
    }
    /** Removal reorders the heap, so iteration is over a copy. */
    public Iterator<E> iterator() {
        return new Snapshot<>(toArray(), this);
    }

    private void rise(int start) {
        for (int i = start; i > 0 && less(i, (i - 1) / 2); i = (i - 1) / 2) {
            swap(i, (i - 1) / 2);
        }
    }

    private void sink(int start) {
        int i = start;
        while (2 * i + 1 < size()) {
            int child = 2 * i + 1;
            if (child + 1 < size() && less(child + 1, child)) {
                child++;
            }
            if (!less(child, i)) {
                return;
            }
            swap(i, child);
            i = child;
        }
    }

    private boolean less(int i, int j) {
        return Sorting.compare(order, get(i), get(j)) < 0;
    }

    private void swap(int i, int j) {
        set(i, set(j, get(i)));
    }
}
