package turnstile.jdk.util;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.AbstractMap}. */
public abstract class TheAbstractMap<K, V> {
    public abstract Set<Map.Entry<K, V>> entrySet();

    public int size() {
        return entrySet().size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    public @Nullable V put(K key, V value) {
        throw new UnsupportedOperationException();
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        others.forEach(this::put);
    }

    public void clear() {
        entrySet().clear();
    }

    public boolean containsValue(Object value) {
        return values().contains(value);
    }

    public Set<K> keySet() {
        return new Keys<>((Map<K, V>) (Object) this, null);
    }

    public Collection<V> values() {
        return new Values<>((Map<K, V>) (Object) this);
    }

    public boolean equals(Object other) {
        return other instanceof Map<?, ?> map && entrySet().equals(map.entrySet());
    }

    public int hashCode() {
        return entrySet().hashCode();
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Map.Entry<K, V> entry : entrySet()) {
            text.add(entry.toString());
        }
        return text.toString();
    }
    /** Stands for {@link java.util.AbstractMap.SimpleEntry}. */
    public static class SimpleEntry<K, V> extends Pair<K, V> {
        public SimpleEntry(K key, V value) {
            super(key, value, null);
        }

        public V setValue(V replacement) {
            V old = value;
            value = replacement;
            return old;
        }
    }
}
