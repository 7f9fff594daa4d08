package turnstile.jdk.util;

import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The operations of lists and deques, in terms of access by index. */
public abstract class Indexed<E> extends AbstractCollection<E> {
    public abstract E get(int index);

    public E set(int index, E element) {
        throw new UnsupportedOperationException();
    }

    public void add(int index, E element) {
        throw new UnsupportedOperationException();
    }

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public E remove(int index) {
        throw new UnsupportedOperationException();
    }

    public boolean remove(Object wanted) {
        int index = indexOf(wanted);
        if (index >= 0) {
            remove(index);
        }
        return index >= 0;
    }

    public E remove() {
        return removeFirst();
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        Object[] all = others.toArray();
        for (int i = 0; i < all.length; i++) {
            add(index + i, (E) all[i]);
        }
        return all.length > 0;
    }

    public int indexOf(Object wanted) {
        for (int i = 0, n = size(); i < n; i++) {
            if (Objects.equals(wanted, get(i))) {
                return i;
            }
        }
        return -1;
    }

    public int lastIndexOf(Object wanted) {
        for (int i = size() - 1; i >= 0; i--) {
            if (Objects.equals(wanted, get(i))) {
                return i;
            }
        }
        return -1;
    }

    public boolean contains(Object wanted) {
        return indexOf(wanted) >= 0;
    }

    public void clear() {
        for (int i = size() - 1; i >= 0; i--) {
            remove(i);
        }
    }

    public Iterator<E> iterator() {
        return new Cursor<>(this, 0);
    }

    public ListIterator<E> listIterator() {
        return listIterator(0);
    }

    public ListIterator<E> listIterator(int index) {
        checkPosition(index, size());
        return new Cursor<>(this, index);
    }

    public Iterator<E> descendingIterator() {
        return new Backwards<>(listIterator(size()));
    }

    public List<E> subList(int from, int to) {
        if (from < 0) {
            throw new IndexOutOfBoundsException("fromIndex = " + from);
        }
        if (to > size()) {
            throw new IndexOutOfBoundsException("toIndex = " + to);
        }
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        return new Slice<>(this, from, to - from);
    }

    public void addFirst(E element) {
        add(0, element);
    }

    public void addLast(E element) {
        add(element);
    }

    public boolean offer(E element) {
        return add(element);
    }

    public boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    public boolean offerLast(E element) {
        return add(element);
    }

    public E getFirst() {
        lastIndex();
        return get(0);
    }

    public E getLast() {
        return get(lastIndex());
    }

    public E element() {
        return getFirst();
    }

    public E removeFirst() {
        lastIndex();
        return remove(0);
    }

    public E removeLast() {
        return remove(lastIndex());
    }

    public E pop() {
        return removeFirst();
    }

    public boolean removeFirstOccurrence(Object wanted) {
        return remove(wanted);
    }

    public @Nullable E peek() {
        return peekFirst();
    }

    public @Nullable E poll() {
        return pollFirst();
    }

    public @Nullable E peekFirst() {
        return size() == 0 ? null : get(0);
    }

    public @Nullable E peekLast() {
        int size = size();
        return size == 0 ? null : get(size - 1);
    }

    public @Nullable E pollFirst() {
        return size() == 0 ? null : remove(0);
    }

    public @Nullable E pollLast() {
        int size = size();
        return size == 0 ? null : remove(size - 1);
    }
    /** Lists are equal by their elements, queues only to themselves. */
    public boolean equals(Object other) {
        return other == this
                || (this instanceof List && other instanceof List<?> list && Arrays.equals(toArray(), list.toArray()));
    }

    public int hashCode() {
        return this instanceof List ? Arrays.hashCode(toArray()) : System.identityHashCode(this);
    }

    private int lastIndex() {
        int size = size();
        if (size == 0) {
            throw new NoSuchElementException();
        }
        return size - 1;
    }

    static void checkPosition(int index, int size) {
        if (index < 0 || index > size) {
            throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
        }
    }
}
