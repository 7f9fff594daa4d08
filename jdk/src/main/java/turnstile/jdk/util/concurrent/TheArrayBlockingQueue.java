package turnstile.jdk.util.concurrent;

import java.util.Collection;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.ArrayBlockingQueue}. */
public class TheArrayBlockingQueue<E> extends SharedQueue<E> {
    public TheArrayBlockingQueue(int capacity) {
        super(new Sequence<>(), capacity);
    }

    public TheArrayBlockingQueue(int capacity, boolean fair) {
        this(capacity);
    }

    public TheArrayBlockingQueue(int capacity, boolean fair, Collection<? extends E> source) {
        this(capacity);
        addAll(source);
    }
}
