package turnstile.jdk.util;

import java.util.Map;
import java.util.Objects;

/** Stands for {@link java.util.LinkedHashMap}. */
public class TheLinkedHashMap<K, V> extends TheHashMap<K, V> {
    private final boolean byAccess;

    public TheLinkedHashMap() {
        this(16);
    }

    public TheLinkedHashMap(int capacity) {
        this(capacity, 0.75f);
    }

    public TheLinkedHashMap(int capacity, float loadFactor) {
        this(capacity, loadFactor, false);
    }

    public TheLinkedHashMap(int capacity, float loadFactor, boolean byAccess) {
        super(capacity, loadFactor);
        this.byAccess = byAccess;
    }

    public TheLinkedHashMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public Object clone() {
        return new TheLinkedHashMap<>(this);
    }

    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return false;
    }

    protected int locate(Object key) {
        int hash = spread(key);
        int size = keys.size();
        for (int i = 0; i < size; i++) {
            if (hashes[i] == hash && Objects.equals(key, keys.get(i))) {
                return i;
            }
        }
        return ~size;
    }

    protected int locateToCompute(K key) {
        return locate(key);
    }

    protected int touchAt(int index) {
        if (!byAccess) {
            return index;
        }
        int last = keys.size() - 1;
        insertHashed(last, hashes[index], keys.get(index), removeAt(index));
        return last;
    }

    protected void insertAt(int index, K key, V value, boolean computed) {
        insertHashed(index, spread(key), key, value);
        if (removeEldestEntry(new Pair<>(keys.get(0), values.get(0), this::writeThrough))) {
            removeAt(0);
        }
    }
}
