package turnstile.jdk.util;

import java.util.EmptyStackException;

/** Stands for {@link java.util.Stack}. */
public class TheStack<E> extends TheVector<E> {
    public boolean empty() {
        return isEmpty();
    }

    public synchronized E peek() {
        if (isEmpty()) {
            throw new EmptyStackException();
        }
        return getLast();
    }

    public synchronized E pop() {
        if (isEmpty()) {
            throw new EmptyStackException();
        }
        return removeLast();
    }

    public E push(E element) {
        add(element);
        return element;
    }

    public synchronized int search(Object wanted) {
        int index = lastIndexOf(wanted);
        return index < 0 ? -1 : size() - index;
    }
}
