package turnstile.jdk.util;

import java.util.ConcurrentModificationException;
import java.util.ListIterator;
import java.util.NoSuchElementException;

/** An iterator by index, which notices a concurrent modification by the size that it expects. */
final class Cursor<E> implements ListIterator<E> {
    private final Indexed<E> list;
    private int next;
    private int last = -1;
    private int expectedSize;

    Cursor(Indexed<E> list, int next) {
        this.list = list;
        this.next = next;
        expectedSize = list.size();
    }

    public boolean hasNext() {
        return next != list.size();
    }

    public boolean hasPrevious() {
        return next > 0;
    }

    public int nextIndex() {
        return next;
    }

    public int previousIndex() {
        return next - 1;
    }

    public E next() {
        checkSize();
        if (next >= expectedSize) {
            throw new NoSuchElementException();
        }
        last = next++;
        return list.get(last);
    }

    public E previous() {
        checkSize();
        if (next == 0) {
            throw new NoSuchElementException();
        }
        last = --next;
        return list.get(last);
    }

    public void remove() {
        checkLast();
        list.remove(last);
        next = last;
        last = -1;
        expectedSize--;
    }

    public void set(E element) {
        checkLast();
        list.set(last, element);
    }

    public void add(E element) {
        checkSize();
        list.add(next++, element);
        last = -1;
        expectedSize++;
    }

    private void checkLast() {
        if (last < 0) {
            throw new IllegalStateException();
        }
        checkSize();
    }

    private void checkSize() {
        if (list.size() != expectedSize) {
            throw new ConcurrentModificationException();
        }
    }
}
