package turnstile.jdk.util;

import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.Hashtable}. It iterates in the order of a {@code HashMap}. */
public class TheHashtable<K, V> extends LockedMap<K, V> {
    public TheHashtable() {
        super(new HashMap<>());
    }

    public TheHashtable(int capacity) {
        this();
    }

    public TheHashtable(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public synchronized @Nullable V put(K key, V value) {
        return super.put(Objects.requireNonNull(key), Objects.requireNonNull(value));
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
}
