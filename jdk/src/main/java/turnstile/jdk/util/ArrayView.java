package turnstile.jdk.util;

import java.util.Objects;

/** An array seen as a list of fixed size. */
final class ArrayView<E> extends TheAbstractList<E> {
    private final E[] elements;

    ArrayView(E[] elements) {
        this.elements = Objects.requireNonNull(elements);
    }

    public int size() {
        return elements.length;
    }

    public E get(int index) {
        return elements[index];
    }

    public E set(int index, E element) {
        E old = elements[index];
        elements[index] = element;
        return old;
    }
}
