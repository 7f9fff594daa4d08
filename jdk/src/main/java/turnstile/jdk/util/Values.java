package turnstile.jdk.util;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;

/** The values of a map. */
final class Values<E> extends AbstractCollection<E> {
    private final Map<?, E> map;

    Values(Map<?, E> map) {
        this.map = map;
    }

    public int size() {
        return map.size();
    }

    public Iterator<E> iterator() {
        return new Projection<>(map, false);
    }

    public Object[] toArray() {
        return new Projection<E>(map, false).rest();
    }
}
