package turnstile.jdk.util.concurrent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.Snapshot;
import turnstile.jdk.util.TheAbstractList;

/** Stands for {@link java.util.concurrent.CopyOnWriteArrayList}. It is the iterators that copy. */
public class TheCopyOnWriteArrayList<E> extends TheAbstractList<E> {
    private final List<E> elements = new ArrayList<>();

    public TheCopyOnWriteArrayList() {}

    public TheCopyOnWriteArrayList(Collection<? extends E> source) {
        elements.addAll(source);
    }

    public TheCopyOnWriteArrayList(E[] source) {
        this(Arrays.asList(source));
    }

    public int size() {
        Kernel.begin();
        try {
            return elements.size();
        } finally {
            Kernel.end();
        }
    }

    public E set(int index, E element) {
        Kernel.begin();
        try {
            return elements.set(index, element);
        } finally {
            Kernel.end();
        }
    }

    public boolean add(E element) {
        Kernel.begin();
        try {
            return elements.add(element);
        } finally {
            Kernel.end();
        }
    }

    public void add(int index, E element) {
        Kernel.begin();
        try {
            elements.add(index, element);
        } finally {
            Kernel.end();
        }
    }

    public boolean remove(Object wanted) {
        Kernel.begin();
        try {
            return elements.remove(wanted);
        } finally {
            Kernel.end();
        }
    }

    public int indexOf(Object wanted) {
        Kernel.begin();
        try {
            return elements.indexOf(wanted);
        } finally {
            Kernel.end();
        }
    }

    public int lastIndexOf(Object wanted) {
        Kernel.begin();
        try {
            return elements.lastIndexOf(wanted);
        } finally {
            Kernel.end();
        }
    }

    public void clear() {
        Kernel.begin();
        try {
            elements.clear();
        } finally {
            Kernel.end();
        }
    }

    public Object[] toArray() {
        Kernel.begin();
        try {
            return elements.toArray();
        } finally {
            Kernel.end();
        }
    }

    public boolean removeIf(Predicate<? super E> test) {
        Kernel.begin();
        try {
            return elements.removeIf(test);
        } finally {
            Kernel.end();
        }
    }

    public void sort(Comparator<? super E> order) {
        Kernel.begin();
        try {
            elements.sort(order);
        } finally {
            Kernel.end();
        }
    }

    public void replaceAll(UnaryOperator<E> change) {
        Kernel.begin();
        try {
            elements.replaceAll(change);
        } finally {
            Kernel.end();
        }
    }

    public E get(int index) {
        Kernel.begin();
        try {
            return elements.get(checked(index));
        } finally {
            Kernel.end();
        }
    }

    public E remove(int index) {
        Kernel.begin();
        try {
            return elements.remove(checked(index));
        } finally {
            Kernel.end();
        }
    }

    public boolean addAll(Collection<? extends E> others) {
        List<E> copy = new ArrayList<>(others);
        Kernel.begin();
        try {
            return elements.addAll(copy);
        } finally {
            Kernel.end();
        }
    }

    public boolean addIfAbsent(E element) {
        Kernel.begin();
        try {
            return !elements.contains(element) && elements.add(element);
        } finally {
            Kernel.end();
        }
    }

    public Iterator<E> iterator() {
        return new Snapshot<>(toArray(), null);
    }

    public ListIterator<E> listIterator(int index) {
        return Collections.unmodifiableList(new ArrayList<>(this)).listIterator(index);
    }

    private int checked(int index) {
        if (index < 0 || index >= elements.size()) {
            throw new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + elements.size());
        }
        return index;
    }
}
