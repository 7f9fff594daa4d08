package turnstile.jdk.util;

import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Iterates over the elements that a collection had at one moment, and removes from their owner if there is one. */
public final class Snapshot<E> implements Iterator<E>, Enumeration<E> {
    private final Object[] elements;
    private final @Nullable Collection<?> owner;
    private int next;
    private boolean removable;

    public Snapshot(Object[] elements, @Nullable Collection<?> owner) {
        this.elements = elements;
        this.owner = owner;
    }

    public boolean hasNext() {
        return next < elements.length;
    }

    public E next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        removable = true;
        return (E) elements[next++];
    }

    public void remove() {
        if (owner == null) {
            throw new UnsupportedOperationException();
        }
        if (!removable) {
            throw new IllegalStateException();
        }
        removable = false;
        owner.remove(elements[next - 1]);
    }

    public boolean hasMoreElements() {
        return hasNext();
    }

    public E nextElement() {
        return next();
    }
}
