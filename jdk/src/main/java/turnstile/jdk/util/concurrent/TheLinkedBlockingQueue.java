package turnstile.jdk.util.concurrent;

import java.util.Collection;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.LinkedBlockingQueue}. */
public class TheLinkedBlockingQueue<E> extends SharedQueue<E> {
    public TheLinkedBlockingQueue() {
        super(new Sequence<>(), Integer.MAX_VALUE);
    }

    public TheLinkedBlockingQueue(int capacity) {
        super(new Sequence<>(), capacity);
    }

    public TheLinkedBlockingQueue(Collection<? extends E> source) {
        this();
        addAll(source);
    }
}
