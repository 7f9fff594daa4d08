package turnstile.jdk.util;

import java.util.Collection;

/** Stands for {@link java.util.HashSet}. */
public class TheHashSet<E> extends Keys<E> {
    public TheHashSet() {
        this(16);
    }

    public TheHashSet(int capacity) {
        this(capacity, 0.75f);
    }

    public TheHashSet(int capacity, float loadFactor) {
        this(new TheHashMap<E, Object>(capacity, loadFactor));
    }

    public TheHashSet(Collection<? extends E> source) {
        this(Math.max(source.size() * 4 / 3 + 1, 16));
        addAll(source);
    }

    TheHashSet(Table<E, Object> table) {
        super(table, "");
    }

    public Object clone() {
        return new TheHashSet<>(this);
    }
}
