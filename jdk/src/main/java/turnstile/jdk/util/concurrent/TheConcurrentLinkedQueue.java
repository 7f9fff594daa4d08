package turnstile.jdk.util.concurrent;

import java.util.Collection;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.ConcurrentLinkedQueue}. */
public class TheConcurrentLinkedQueue<E> extends SharedQueue<E> {
    public TheConcurrentLinkedQueue() {
        super(new Sequence<>(), Integer.MAX_VALUE);
    }

    public TheConcurrentLinkedQueue(Collection<? extends E> source) {
        this();
        addAll(source);
    }
}
