package turnstile.jdk.util.concurrent;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.Keys;
import turnstile.jdk.util.Pair;

/** Stands for {@link java.util.concurrent.ConcurrentHashMap}. Iterators see the entries of the moment when they were made. */
public class TheConcurrentHashMap<K, V> extends AbstractMap<K, V> {
    private final Map<K, V> entries;

    public TheConcurrentHashMap() {
        entries = new HashMap<>();
    }

    public TheConcurrentHashMap(int capacity) {
        entries = new HashMap<>(capacity * 4 / 3 + 1);
    }

    public TheConcurrentHashMap(int capacity, float loadFactor, int threads) {
        this(capacity);
    }

    public TheConcurrentHashMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public int size() {
        Kernel.begin();
        try {
            return entries.size();
        } finally {
            Kernel.end();
        }
    }

    public boolean containsKey(Object key) {
        Kernel.begin();
        try {
            return entries.containsKey(Objects.requireNonNull(key));
        } finally {
            Kernel.end();
        }
    }

    public boolean containsValue(Object value) {
        Kernel.begin();
        try {
            return entries.containsValue(Objects.requireNonNull(value));
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V get(Object key) {
        Kernel.begin();
        try {
            return entries.get(Objects.requireNonNull(key));
        } finally {
            Kernel.end();
        }
    }

    public V getOrDefault(Object key, V fallback) {
        Kernel.begin();
        try {
            return entries.getOrDefault(Objects.requireNonNull(key), fallback);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V put(K key, V value) {
        Kernel.begin();
        try {
            return entries.put(Objects.requireNonNull(key), Objects.requireNonNull(value));
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V putIfAbsent(K key, V value) {
        Kernel.begin();
        try {
            return entries.putIfAbsent(Objects.requireNonNull(key), Objects.requireNonNull(value));
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V remove(Object key) {
        Kernel.begin();
        try {
            return entries.remove(Objects.requireNonNull(key));
        } finally {
            Kernel.end();
        }
    }

    public boolean remove(Object key, Object value) {
        Kernel.begin();
        try {
            return entries.remove(Objects.requireNonNull(key), value);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V replace(K key, V value) {
        Kernel.begin();
        try {
            return entries.replace(Objects.requireNonNull(key), Objects.requireNonNull(value));
        } finally {
            Kernel.end();
        }
    }

    public boolean replace(K key, V expected, V value) {
        Kernel.begin();
        try {
            return entries.replace(Objects.requireNonNull(key), expected, Objects.requireNonNull(value));
        } finally {
            Kernel.end();
        }
    }

    public void clear() {
        Kernel.begin();
        try {
            entries.clear();
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> maker) {
        Kernel.begin();
        try {
            return entries.computeIfAbsent(Objects.requireNonNull(key), maker);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Kernel.begin();
        try {
            return entries.computeIfPresent(Objects.requireNonNull(key), change);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Kernel.begin();
        try {
            return entries.compute(Objects.requireNonNull(key), change);
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> combine) {
        Kernel.begin();
        try {
            return entries.merge(Objects.requireNonNull(key), Objects.requireNonNull(value), combine);
        } finally {
            Kernel.end();
        }
    }

    public long mappingCount() {
        return size();
    }

    public boolean contains(Object value) {
        return containsValue(value);
    }

    public Enumeration<K> keys() {
        return Collections.enumeration(keySet());
    }

    public Enumeration<V> elements() {
        return Collections.enumeration(values());
    }

    public Set<K> keySet() {
        return new KeySetView<>(this, null);
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new SharedEntries<>(this);
    }

    public static <K> Set<K> newKeySet() {
        return new KeySetView<>(new TheConcurrentHashMap<K, Object>(), "");
    }

    Object[] snapshot() {
        Kernel.begin();
        try {
            Object[] all = new Object[entries.size()];
            int next = 0;
            for (Map.Entry<K, V> entry : entries.entrySet()) {
                all[next++] = new Pair<>(entry.getKey(), entry.getValue(), this::put);
            }
            return all;
        } finally {
            Kernel.end();
        }
    }
    /** Stands for {@link java.util.concurrent.ConcurrentHashMap.KeySetView}. */
    public static class KeySetView<K> extends Keys<K> {
        KeySetView(Map<K, ?> map, @Nullable Object filler) {
            super(map, filler);
        }
    }
}
