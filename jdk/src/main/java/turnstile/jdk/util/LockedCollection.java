package turnstile.jdk.util;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A collection whose operations hold a monitor. */
class LockedCollection<E> extends AbstractCollection<E> {
    final Collection<E> source;
    final Object lock;

    LockedCollection(Collection<E> source, @Nullable Object lock) {
        this.source = Objects.requireNonNull(source);
        this.lock = lock == null ? this : lock;
    }

    public int size() {
        synchronized (lock) {
            return source.size();
        }
    }

    public boolean add(E element) {
        synchronized (lock) {
            return source.add(element);
        }
    }

    public boolean addAll(Collection<? extends E> others) {
        synchronized (lock) {
            return source.addAll(others);
        }
    }

    public boolean contains(Object wanted) {
        synchronized (lock) {
            return source.contains(wanted);
        }
    }

    public boolean remove(Object wanted) {
        synchronized (lock) {
            return source.remove(wanted);
        }
    }

    public boolean removeIf(Predicate<? super E> test) {
        synchronized (lock) {
            return source.removeIf(test);
        }
    }

    public void forEach(Consumer<? super E> action) {
        synchronized (lock) {
            source.forEach(action);
        }
    }

    public Object[] toArray() {
        synchronized (lock) {
            return source.toArray();
        }
    }

    public String toString() {
        synchronized (lock) {
            return source.toString();
        }
    }
    /** Takes no lock: that is the caller's duty. */
    public Iterator<E> iterator() {
        return source.iterator();
    }
}
