package turnstile.jdk.util.concurrent;

import java.util.Collection;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.LinkedBlockingDeque}. */
public class TheLinkedBlockingDeque<E> extends SharedQueue<E> {
    public TheLinkedBlockingDeque() {
        super(new Sequence<>(), Integer.MAX_VALUE);
    }

    public TheLinkedBlockingDeque(int capacity) {
        super(new Sequence<>(), capacity);
    }

    public TheLinkedBlockingDeque(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    protected boolean checksOnEntry(boolean inserting) {
        return false;
    }
}
