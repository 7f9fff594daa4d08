package turnstile.jdk.util;

import java.util.List;
import java.util.Objects;

/** An unmodifiable view of a list. */
final class ReadOnlyList<E> extends TheAbstractList<E> {
    private final List<? extends E> list;

    ReadOnlyList(List<? extends E> list) {
        this.list = Objects.requireNonNull(list);
    }

    public int size() {
        return list.size();
    }

    public E get(int index) {
        return list.get(index);
    }

    public Object[] toArray() {
        return list.toArray();
    }
}
