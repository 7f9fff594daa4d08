package turnstile.jdk.util;

import java.util.Collection;

/** Stands for {@link java.util.ArrayList}. */
public class TheArrayList<E> extends Sequence<E> {
    public TheArrayList() {}

    public TheArrayList(int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
    }

    public TheArrayList(Collection<? extends E> source) {
        for (Object element : source.toArray()) {
            super.add((E) element);
        }
    }

    public void ensureCapacity(int capacity) {}

    public void trimToSize() {}

    public Object clone() {
        return new TheArrayList<>(this);
    }
}
