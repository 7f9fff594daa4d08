package turnstile.jdk.util.concurrent;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import turnstile.jdk.util.Snapshot;

/** The entries of a concurrent map. */
final class SharedEntries<K, V> extends AbstractSet<Map.Entry<K, V>> {
    private final TheConcurrentHashMap<K, V> map;

    SharedEntries(TheConcurrentHashMap<K, V> map) {
        this.map = map;
    }

    public int size() {
        return map.size();
    }

    public Object[] toArray() {
        return map.snapshot();
    }

    public Iterator<Map.Entry<K, V>> iterator() {
        return new Snapshot<>(toArray(), this);
    }

    public boolean remove(Object wanted) {
        return wanted instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
    }
}
