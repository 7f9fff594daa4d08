package turnstile.jdk.util;

import java.util.Collection;

/** Stands for {@link java.util.LinkedHashSet}. */
public class TheLinkedHashSet<E> extends TheHashSet<E> {
    public TheLinkedHashSet() {
        super(new TheLinkedHashMap<E, Object>());
    }

    public TheLinkedHashSet(int capacity) {
        this();
    }

    public TheLinkedHashSet(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    public Object clone() {
        return new TheLinkedHashSet<>(this);
    }
}
