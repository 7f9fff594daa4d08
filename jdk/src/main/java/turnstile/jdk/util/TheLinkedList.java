package turnstile.jdk.util;

import java.util.Collection;

/** Stands for {@link java.util.LinkedList}. */
public class TheLinkedList<E> extends Sequence<E> {
    public TheLinkedList() {}

    public TheLinkedList(Collection<? extends E> source) {
        addAll(source);
    }

    protected void checkElement(int index, int count) {
        if (index < 0 || index >= count) {
            throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + count);
        }
    }

    public Object clone() {
        return new TheLinkedList<>(this);
    }
}
