package turnstile.jdk.util;

import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A list whose operations hold its monitor. */
public class LockedList<E> extends TheAbstractList<E> {
    private final List<E> list;

    LockedList(List<E> list) {
        this.list = Objects.requireNonNull(list);
    }

    public synchronized int size() {
        return list.size();
    }

    public synchronized E get(int index) {
        return list.get(index);
    }

    public synchronized E set(int index, E element) {
        return list.set(index, element);
    }

    public synchronized boolean add(E element) {
        return list.add(element);
    }

    public synchronized void add(int index, E element) {
        list.add(index, element);
    }

    public synchronized E remove(int index) {
        return list.remove(index);
    }

    public synchronized boolean remove(Object wanted) {
        return list.remove(wanted);
    }

    public synchronized int indexOf(Object wanted) {
        return list.indexOf(wanted);
    }

    public synchronized int lastIndexOf(Object wanted) {
        return list.lastIndexOf(wanted);
    }

    public synchronized void clear() {
        list.clear();
    }

    public synchronized Object[] toArray() {
        return list.toArray();
    }

    public synchronized boolean addAll(Collection<? extends E> others) {
        return list.addAll(others);
    }

    public synchronized boolean addAll(int index, Collection<? extends E> others) {
        return list.addAll(index, others);
    }

    public synchronized boolean containsAll(Collection<?> others) {
        return list.containsAll(others);
    }

    public synchronized boolean removeIf(Predicate<? super E> test) {
        return list.removeIf(test);
    }

    public synchronized void forEach(Consumer<? super E> action) {
        list.forEach(action);
    }

    public synchronized void sort(Comparator<? super E> order) {
        list.sort(order);
    }

    public synchronized void replaceAll(UnaryOperator<E> change) {
        list.replaceAll(change);
    }

    public synchronized String toString() {
        return list.toString();
    }

    public synchronized E getFirst() {
        return super.getFirst();
    }

    public synchronized E getLast() {
        return super.getLast();
    }

    public synchronized E removeFirst() {
        return super.removeFirst();
    }

    public synchronized E removeLast() {
        return super.removeLast();
    }
    /** Takes no lock: that is the caller's duty. */
    public Iterator<E> iterator() {
        return list.iterator();
    }
}
