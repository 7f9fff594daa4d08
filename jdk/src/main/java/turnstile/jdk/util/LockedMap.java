package turnstile.jdk.util;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map whose operations hold its monitor. */
public class LockedMap<K, V> extends AbstractMap<K, V> {
    private final Map<K, V> map;

    LockedMap(Map<K, V> map) {
        this.map = Objects.requireNonNull(map);
    }

    public synchronized int size() {
        return map.size();
    }

    public synchronized boolean containsKey(Object key) {
        return map.containsKey(key);
    }

    public synchronized boolean containsValue(Object value) {
        return map.containsValue(value);
    }

    public synchronized @Nullable V get(Object key) {
        return map.get(key);
    }

    public synchronized V getOrDefault(Object key, V fallback) {
        return map.getOrDefault(key, fallback);
    }

    public synchronized @Nullable V put(K key, V value) {
        return map.put(key, value);
    }

    public synchronized @Nullable V putIfAbsent(K key, V value) {
        return map.putIfAbsent(key, value);
    }

    public synchronized @Nullable V remove(Object key) {
        return map.remove(key);
    }

    public synchronized boolean remove(Object key, Object value) {
        return map.remove(key, value);
    }

    public synchronized @Nullable V replace(K key, V value) {
        return map.replace(key, value);
    }

    public synchronized boolean replace(K key, V expected, V value) {
        return map.replace(key, expected, value);
    }

    public synchronized void clear() {
        map.clear();
    }

    public synchronized @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> maker) {
        return map.computeIfAbsent(key, maker);
    }

    public synchronized @Nullable V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        return map.computeIfPresent(key, change);
    }

    public synchronized @Nullable V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        return map.compute(key, change);
    }

    public synchronized @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> combine) {
        return map.merge(key, value, combine);
    }

    public synchronized void forEach(BiConsumer<? super K, ? super V> action) {
        map.forEach(action);
    }

    public synchronized void putAll(Map<? extends K, ? extends V> others) {
        map.putAll(others);
    }

    public synchronized String toString() {
        return map.toString();
    }

    public Set<K> keySet() {
        return new LockedSet<>(map.keySet(), this);
    }

    public Collection<V> values() {
        return new LockedCollection<>(map.values(), this);
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new LockedSet<>(map.entrySet(), this);
    }
}
