package turnstile.jdk.util;

import java.util.AbstractMap;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map that keeps its keys and its values side by side, in the order of iteration. */
public abstract class Table<K, V> extends AbstractMap<K, V> {
    final Sequence<K> keys = new Sequence<>();
    final Sequence<V> values = new Sequence<>();
    /** Returns the place of a key, or else the complement of the place where it belongs. */
    protected abstract int locate(Object key);
    /** Notes a use of the entry at a place, and returns where it is afterwards. */
    protected int touchAt(int index) {
        return index;
    }

    protected void insertAt(int index, K key, V value, boolean computed) {
        keys.add(index, key);
        values.add(index, value);
    }

    protected V removeAt(int index) {
        keys.remove(index);
        return values.remove(index);
    }

    protected int locateToCompute(K key) {
        return locate(key);
    }

    public int size() {
        return keys.size();
    }

    public boolean containsKey(Object key) {
        return locate(key) >= 0;
    }

    public boolean containsValue(Object value) {
        return values.contains(value);
    }

    public @Nullable V get(Object key) {
        int index = locate(key);
        return index < 0 ? null : values.get(touchAt(index));
    }

    public V getOrDefault(Object key, V fallback) {
        int index = locate(key);
        return index < 0 ? fallback : values.get(touchAt(index));
    }

    public @Nullable V put(K key, V value) {
        int index = locate(key);
        if (index >= 0) {
            return values.set(touchAt(index), value);
        }
        insertAt(~index, key, value, false);
        return null;
    }

    public @Nullable V remove(Object key) {
        int index = locate(key);
        return index < 0 ? null : removeAt(index);
    }

    public void clear() {
        keys.clear();
        values.clear();
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new Entries<>(this);
    }

    public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> maker) {
        int index = locateToCompute(key);
        if (valueAt(index) != null) {
            return values.get(touchAt(index));
        }
        int size = keys.size();
        V value = maker.apply(key);
        return value == null ? null : storeAt(index, size, key, value);
    }

    public @Nullable V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        int index = locate(key);
        V old = valueAt(index);
        return old == null ? null : storeAt(index, keys.size(), key, change.apply(key, old));
    }

    public @Nullable V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        int index = locateToCompute(key);
        return storeAt(index, keys.size(), key, change.apply(key, valueAt(index)));
    }

    public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> combine) {
        Objects.requireNonNull(value);
        int index = locateToCompute(key);
        V old = valueAt(index);
        return storeAt(index, keys.size(), key, old == null ? value : combine.apply(old, value));
    }

    void writeThrough(K key, V value) {
        int index = locate(key);
        if (index >= 0) {
            values.set(index, value);
        }
    }

    private @Nullable V valueAt(int index) {
        return index < 0 ? null : values.get(index);
    }

    private @Nullable V storeAt(int index, int expectedSize, K key, @Nullable V value) {
        if (keys.size() != expectedSize) {
            throw new ConcurrentModificationException();
        }
        if (value == null) {
            if (index >= 0) {
                removeAt(index);
            }
        } else if (index >= 0) {
            values.set(touchAt(index), value);
        } else {
            insertAt(~index, key, value, true);
        }
        return value;
    }
}
