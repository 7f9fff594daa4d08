package turnstile.jdk.util;

import java.util.Objects;

/** A view of part of a list. */
final class Slice<E> extends TheAbstractList<E> {
    private final Indexed<E> list;
    private final int from;
    private int size;

    Slice(Indexed<E> list, int from, int size) {
        this.list = list;
        this.from = from;
        this.size = size;
    }

    public int size() {
        return size;
    }

    public E get(int index) {
        return list.get(from + Objects.checkIndex(index, size));
    }

    public E set(int index, E element) {
        return list.set(from + Objects.checkIndex(index, size), element);
    }

    public void add(int index, E element) {
        checkPosition(index, size);
        list.add(from + index, element);
        size++;
    }

    public E remove(int index) {
        E old = list.remove(from + Objects.checkIndex(index, size));
        size--;
        return old;
    }
}
