package turnstile.jdk.util;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of a map as a set. It can be added to if there is a value to go with new keys. */
public class Keys<E> extends AbstractSet<E> {
    final Map<E, Object> map;
    private final @Nullable Object filler;

    public Keys(Map<E, ?> map, @Nullable Object filler) {
        this.map = (Map<E, Object>) map;
        this.filler = filler;
    }

    public int size() {
        return map.size();
    }

    public boolean contains(Object key) {
        return map.containsKey(key);
    }

    public boolean add(E key) {
        if (filler == null) {
            throw new UnsupportedOperationException();
        }
        return map.put(key, filler) == null;
    }

    public boolean remove(Object key) {
        if (filler != null) {
            return map.remove(key) != null;
        }
        boolean present = map.containsKey(key);
        map.remove(key);
        return present;
    }

    public void clear() {
        map.clear();
    }

    public Iterator<E> iterator() {
        return new Projection<>(map, true);
    }

    public Object[] toArray() {
        return new Projection<E>(map, true).rest();
    }
}
