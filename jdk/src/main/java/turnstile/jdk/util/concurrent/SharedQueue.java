package turnstile.jdk.util.concurrent;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;
import turnstile.jdk.util.Sequence;
import turnstile.jdk.util.Snapshot;

/** A queue or deque in which every operation is one step. Threads that wait for it wait on the queue itself. */
public class SharedQueue<E> extends AbstractCollection<E> {
    private final Sequence<E> elements;
    private final int capacity;

    SharedQueue(Sequence<E> elements, int capacity) {
        if (capacity <= 0) {
            throw new IllegalArgumentException();
        }
        this.elements = elements;
        this.capacity = capacity;
    }

    public int size() {
        Kernel.begin();
        try {
            return elements.size();
        } finally {
            Kernel.end();
        }
    }

    public boolean contains(Object wanted) {
        Kernel.begin();
        try {
            return elements.contains(wanted);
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

    public @Nullable E peek() {
        Kernel.begin();
        try {
            return elements.peek();
        } finally {
            Kernel.end();
        }
    }

    public @Nullable E peekFirst() {
        Kernel.begin();
        try {
            return elements.peekFirst();
        } finally {
            Kernel.end();
        }
    }

    public @Nullable E peekLast() {
        Kernel.begin();
        try {
            return elements.peekLast();
        } finally {
            Kernel.end();
        }
    }

    public E element() {
        Kernel.begin();
        try {
            return elements.element();
        } finally {
            Kernel.end();
        }
    }

    public E getFirst() {
        Kernel.begin();
        try {
            return elements.getFirst();
        } finally {
            Kernel.end();
        }
    }

    public E getLast() {
        Kernel.begin();
        try {
            return elements.getLast();
        } finally {
            Kernel.end();
        }
    }

    public String toString() {
        Kernel.begin();
        try {
            return elements.toString();
        } finally {
            Kernel.end();
        }
    }

    public int remainingCapacity() {
        return capacity - size();
    }

    public Iterator<E> iterator() {
        return new Snapshot<>(toArray(), this);
    }

    public boolean add(E element) {
        if (!insert(element, false)) {
            throw new IllegalStateException(this instanceof Deque ? "Deque full" : "Queue full");
        }
        return true;
    }

    public void addFirst(E element) {
        if (!insert(element, true)) {
            throw new IllegalStateException("Deque full");
        }
    }

    public void addLast(E element) {
        add(element);
    }

    public void push(E element) {
        addFirst(element);
    }

    public E pop() {
        return removeFirst();
    }

    public boolean offer(E element) {
        return insert(element, false);
    }

    public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
        return insert(element, false, timeout, unit);
    }

    public boolean offerFirst(E element) {
        return insert(element, true);
    }

    public boolean offerFirst(E element, long timeout, TimeUnit unit) throws InterruptedException {
        return insert(element, true, timeout, unit);
    }

    public boolean offerLast(E element) {
        return insert(element, false);
    }

    public boolean offerLast(E element, long timeout, TimeUnit unit) throws InterruptedException {
        return insert(element, false, timeout, unit);
    }

    public void put(E element) throws InterruptedException {
        insert(element, false, 0, null);
    }

    public void putFirst(E element) throws InterruptedException {
        insert(element, true, 0, null);
    }

    public void putLast(E element) throws InterruptedException {
        insert(element, false, 0, null);
    }

    public @Nullable E poll() {
        return extract(true);
    }

    public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
        return extract(true, timeout, unit);
    }

    public @Nullable E pollFirst() {
        return extract(true);
    }

    public @Nullable E pollFirst(long timeout, TimeUnit unit) throws InterruptedException {
        return extract(true, timeout, unit);
    }

    public @Nullable E pollLast() {
        return extract(false);
    }

    public @Nullable E pollLast(long timeout, TimeUnit unit) throws InterruptedException {
        return extract(false, timeout, unit);
    }

    public @Nullable E take() throws InterruptedException {
        return extract(true, 0, null);
    }

    public @Nullable E takeFirst() throws InterruptedException {
        return extract(true, 0, null);
    }

    public @Nullable E takeLast() throws InterruptedException {
        return extract(false, 0, null);
    }

    public E removeLast() {
        return present(extract(false));
    }

    public E removeFirst() {
        return present(extract(true));
    }

    public E remove() {
        return present(extract(true));
    }

    public boolean remove(Object wanted) {
        Kernel.begin();
        try {
            boolean changed = elements.remove(wanted);
            if (changed) {
                Kernel.wakeAll(this);
            }
            return changed;
        } finally {
            Kernel.end();
        }
    }

    public void clear() {
        Kernel.begin();
        try {
            elements.clear();
            Kernel.wakeAll(this);
        } finally {
            Kernel.end();
        }
    }

    public int drainTo(Collection<? super E> into) {
        return drainTo(into, Integer.MAX_VALUE);
    }

    public int drainTo(Collection<? super E> into, int most) {
        List<E> taken = new ArrayList<>();
        Kernel.begin();
        try {
            while (taken.size() < most && !elements.isEmpty()) {
                taken.add(elements.removeFirst());
            }
            Kernel.wakeAll(this);
        } finally {
            Kernel.end();
        }
        // The target is the caller's own, and may race or lock.
        into.addAll(taken);
        return taken.size();
    }

    private boolean insert(E element, boolean first) {
        Objects.requireNonNull(element);
        Kernel.begin();
        try {
            if (elements.size() == capacity) {
                return false;
            }
            if (first) {
                elements.addFirst(element);
            } else {
                elements.add(element);
            }
            Kernel.wakeAll(this);
            return true;
        } finally {
            Kernel.end();
        }
    }

    private boolean insert(E element, boolean first, long timeout, @Nullable TimeUnit unit)
            throws InterruptedException {
        while (true) {
            Kernel.begin();
            try {
                if (checksOnEntry(true)) {
                    Waits.checkInterrupt();
                }
                if (insert(element, first)) {
                    return true;
                }
                if (!Patience.block(this, timeout, unit)) {
                    return false;
                }
            } finally {
                Kernel.end();
            }
        }
    }

    private @Nullable E extract(boolean first) {
        Kernel.begin();
        try {
            if (elements.isEmpty()) {
                return null;
            }
            Kernel.wakeAll(this);
            return elements.remove(first ? 0 : elements.size() - 1);
        } finally {
            Kernel.end();
        }
    }

    private @Nullable E extract(boolean first, long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        while (true) {
            Kernel.begin();
            try {
                if (checksOnEntry(false)) {
                    Waits.checkInterrupt();
                }
                if (!elements.isEmpty()) {
                    return extract(first);
                }
                if (!Patience.block(this, timeout, unit)) {
                    return null;
                }
            } finally {
                Kernel.end();
            }
        }
    }
    /** Whether an interrupted thread is refused even if it need not wait. */
    protected boolean checksOnEntry(boolean inserting) {
        return true;
    }

    private E present(@Nullable E element) {
        if (element == null) {
            throw new NoSuchElementException();
        }
        return element;
    }
}
