package turnstile.jdk.util.concurrent;

import java.util.Collection;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.ConcurrentLinkedDeque}. */
public class TheConcurrentLinkedDeque<E> extends SharedQueue<E> {
    public TheConcurrentLinkedDeque() {
        super(new Sequence<>(), Integer.MAX_VALUE);
    }

    public TheConcurrentLinkedDeque(Collection<? extends E> source) {
        this();
        addAll(source);
    }
}
