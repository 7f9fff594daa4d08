package turnstile.jdk.util;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.Map}. */
public interface TheMap<K, V> {
    @Nullable
    V get(Object key);

    @Nullable
    V put(K key, V value);

    @Nullable
    V remove(Object key);

    boolean containsKey(Object key);

    Set<Map.Entry<K, V>> entrySet();

    default @Nullable V getOrDefault(Object key, V fallback) {
        V value = get(key);
        return value != null || containsKey(key) ? value : fallback;
    }

    default void forEach(BiConsumer<? super K, ? super V> action) {
        for (Map.Entry<K, V> entry : entrySet()) {
            action.accept(entry.getKey(), entry.getValue());
        }
    }

    default void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) {
        for (Map.Entry<K, V> entry : entrySet()) {
            entry.setValue(change.apply(entry.getKey(), entry.getValue()));
        }
    }

    default @Nullable V putIfAbsent(K key, V value) {
        V old = get(key);
        return old == null ? put(key, value) : old;
    }

    default boolean remove(Object key, Object value) {
        if (!containsKey(key) || !Objects.equals(get(key), value)) {
            return false;
        }
        remove(key);
        return true;
    }

    default @Nullable V replace(K key, V value) {
        return containsKey(key) ? put(key, value) : null;
    }

    default boolean replace(K key, V expected, V value) {
        if (!containsKey(key) || !Objects.equals(get(key), expected)) {
            return false;
        }
        put(key, value);
        return true;
    }

    static <K, V> Map.Entry<K, V> entry(K key, V value) {
        return new Pair<>(Objects.requireNonNull(key), Objects.requireNonNull(value), null);
    }

    static <K, V> Map<K, V> copyOf(Map<? extends K, ? extends V> source) {
        return new ReadOnlyMap<>(new LinkedHashMap<>(source));
    }

    static <K, V> Map<K, V> ofEntries(Map.Entry<K, V>[] entries) {
        Map<K, V> map = new LinkedHashMap<>();
        for (Map.Entry<K, V> entry : entries) {
            if (map.put(entry.getKey(), entry.getValue()) != null) {
                throw new IllegalArgumentException("duplicate key: " + entry.getKey());
            }
        }
        return new ReadOnlyMap<>(map);
    }

    static <K, V> Map<K, V> of() {
        return Map.ofEntries();
    }

    static <K, V> Map<K, V> of(K k1, V v1) {
        return Map.ofEntries(entry(k1, v1));
    }

    static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2) {
        return Map.ofEntries(entry(k1, v1), entry(k2, v2));
    }

    static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3) {
        return Map.ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3));
    }

    static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
        return Map.ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4));
    }

    static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5) {
        return Map.ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4), entry(k5, v5));
    }

    static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5, K k6, V v6) {
        return Map.ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4), entry(k5, v5), entry(k6, v6));
    }
    /** Stands for {@link java.util.Map.Entry}. */
    interface Entry {
        static <K, V> Comparator<Map.Entry<K, V>> comparingByKey() {
            return comparingByKey(null);
        }

        static <K, V> Comparator<Map.Entry<K, V>> comparingByKey(@Nullable Comparator<? super K> order) {
            return (a, b) -> Sorting.compare(order, a.getKey(), b.getKey());
        }

        static <K, V> Comparator<Map.Entry<K, V>> comparingByValue() {
            return comparingByValue(null);
        }

        static <K, V> Comparator<Map.Entry<K, V>> comparingByValue(@Nullable Comparator<? super V> order) {
            return (a, b) -> Sorting.compare(order, a.getValue(), b.getValue());
        }
    }
}
