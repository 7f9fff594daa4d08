package turnstile.jdk.util;

import java.util.Iterator;
import java.util.Map;

/** Iterates over the keys or the values of some entries. */
final class Projection<E> implements Iterator<E> {
    private final Iterator<? extends Map.Entry<?, ?>> entries;
    private final boolean keys;

    Projection(Map<?, ?> map, boolean keys) {
        entries = map.entrySet().iterator();
        this.keys = keys;
    }

    public boolean hasNext() {
        return entries.hasNext();
    }

    public E next() {
        Map.Entry<?, ?> entry = entries.next();
        return (E) (keys ? entry.getKey() : entry.getValue());
    }

    public void remove() {
        entries.remove();
    }
    /** Asks for no size, which in a concurrent map may change meanwhile. */
    Object[] rest() {
        Sequence<E> all = new Sequence<>();
        while (hasNext()) {
            all.add(next());
        }
        return all.toArray();
    }
}
