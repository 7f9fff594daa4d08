package turnstile.jdk.util.concurrent;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.Sequence;
import turnstile.jdk.util.Snapshot;

/** Stands for {@link java.util.concurrent.SynchronousQueue}. Waiting threads are served in order of arrival. */
public class TheSynchronousQueue<E> extends AbstractCollection<E> {
    private final Sequence<Offer<E>> givers = new Sequence<>();
    private final Sequence<Offer<E>> takers = new Sequence<>();

    public TheSynchronousQueue() {}

    public TheSynchronousQueue(boolean fair) {}

    public int size() {
        return 0;
    }

    public int remainingCapacity() {
        return 0;
    }

    public @Nullable E peek() {
        return null;
    }

    public Iterator<E> iterator() {
        return new Snapshot<>(new Object[0], null);
    }

    public boolean add(E element) {
        if (!offer(element)) {
            throw new IllegalStateException("Queue full");
        }
        return true;
    }

    public void put(E element) throws InterruptedException {
        offer(element, 0, null);
    }

    public boolean offer(E element) {
        Objects.requireNonNull(element);
        Kernel.begin();
        try {
            if (takers.isEmpty()) {
                return false;
            }
            takers.removeFirst().match(element, this);
            return true;
        } finally {
            Kernel.end();
        }
    }

    public boolean offer(E element, long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        Kernel.begin();
        try {
            if (offer(element)) {
                return true;
            }
            return new Offer<>(element).await(givers, this, timeout, unit);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable E take() throws InterruptedException {
        return poll(0, null);
    }

    public @Nullable E poll() {
        Kernel.begin();
        try {
            return givers.isEmpty() ? null : givers.removeFirst().match(null, this);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable E poll(long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        Kernel.begin();
        try {
            if (!givers.isEmpty()) {
                return poll();
            }
            Offer<E> offer = new Offer<>(null);
            offer.await(takers, this, timeout, unit);
            return offer.item;
        } finally {
            Kernel.end();
        }
    }
}
