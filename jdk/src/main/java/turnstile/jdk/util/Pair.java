package turnstile.jdk.util;

import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An entry, which writes through to its map if it has one. */
public class Pair<K, V> implements Map.Entry<K, V> {
    private final K key;
    private final @Nullable BiConsumer<K, V> map;
    V value;

    public Pair(K key, V value, @Nullable BiConsumer<K, V> map) {
        this.key = key;
        this.value = value;
        this.map = map;
    }

    public K getKey() {
        return key;
    }

    public V getValue() {
        return value;
    }

    public V setValue(V replacement) {
        if (map == null) {
            throw new UnsupportedOperationException();
        }
        V old = value;
        value = replacement;
        map.accept(key, replacement);
        return old;
    }

    public boolean equals(Object other) {
        return other instanceof Map.Entry<?, ?> entry
                && Objects.equals(key, entry.getKey())
                && Objects.equals(value, entry.getValue());
    }

    public int hashCode() {
        return Objects.hashCode(key) ^ Objects.hashCode(value);
    }

    public String toString() {
        return key + "=" + value;
    }
}
