package turnstile.jdk.util;

import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;

/** Stands for {@link java.util.Vector}. */
public class TheVector<E> extends LockedList<E> {
    public TheVector() {
        super(new VectorElements<>());
    }

    public TheVector(int capacity) {
        this();
    }

    public TheVector(int capacity, int increment) {
        this();
    }

    public TheVector(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    public void addElement(E element) {
        add(element);
    }

    public void insertElementAt(E element, int index) {
        add(index, element);
    }

    public void setElementAt(E element, int index) {
        set(index, element);
    }

    public synchronized E elementAt(int index) {
        if (index >= size()) {
            throw new ArrayIndexOutOfBoundsException(index + " >= " + size());
        }
        return get(index);
    }

    public E firstElement() {
        return getFirst();
    }

    public E lastElement() {
        return getLast();
    }

    public boolean removeElement(Object wanted) {
        return remove(wanted);
    }

    public synchronized void removeElementAt(int index) {
        elementAt(index);
        remove(index);
    }

    public void removeAllElements() {
        clear();
    }

    public Enumeration<E> elements() {
        return new Snapshot<>(toArray(), null);
    }

    public Iterator<E> iterator() {
        return listIterator();
    }

    public Object clone() {
        return new TheVector<>(this);
    }
}
