package turnstile.jdk.util;

import java.util.Collection;
import java.util.Objects;

/** Stands for {@link java.util.ArrayDeque}. */
public class TheArrayDeque<E> extends Sequence<E> {
    public TheArrayDeque() {}

    public TheArrayDeque(int capacity) {}

    public TheArrayDeque(Collection<? extends E> source) {
        addAll(source);
    }

    protected void insertAt(int index, E element, int count) {
        super.insertAt(index, Objects.requireNonNull(element), count);
    }
}
