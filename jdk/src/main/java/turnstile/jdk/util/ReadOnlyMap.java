package turnstile.jdk.util;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An unmodifiable view of a map. */
final class ReadOnlyMap<K, V> extends AbstractMap<K, V> {
    private final Map<K, V> map;

    ReadOnlyMap(Map<K, V> map) {
        this.map = Objects.requireNonNull(map);
    }

    public int size() {
        return map.size();
    }

    public @Nullable V get(Object key) {
        return map.get(key);
    }

    public boolean containsKey(Object key) {
        return map.containsKey(key);
    }

    public V remove(Object key) {
        throw new UnsupportedOperationException();
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new ReadOnlySet<>(map.entrySet());
    }
}
