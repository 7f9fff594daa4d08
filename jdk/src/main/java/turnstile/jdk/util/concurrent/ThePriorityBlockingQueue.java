package turnstile.jdk.util.concurrent;

import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.util.ThePriorityQueue;

/** Stands for {@link java.util.concurrent.PriorityBlockingQueue}. */
public class ThePriorityBlockingQueue<E> extends SharedQueue<E> {
    public ThePriorityBlockingQueue() {
        this(1);
    }

    public ThePriorityBlockingQueue(int capacity) {
        this(capacity, null);
    }

    public ThePriorityBlockingQueue(int capacity, @Nullable Comparator<? super E> order) {
        super(new ThePriorityQueue<>(capacity, order), Integer.MAX_VALUE);
    }

    public ThePriorityBlockingQueue(Collection<E> source) {
        super(new ThePriorityQueue<>(source), Integer.MAX_VALUE);
    }

    protected boolean checksOnEntry(boolean inserting) {
        return !inserting;
    }
}
