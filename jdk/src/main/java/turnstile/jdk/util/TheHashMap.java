package turnstile.jdk.util;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** Stands for {@link java.util.HashMap}. The entries are sorted by the bucket that they would have on the JVM. */
public class TheHashMap<K, V> extends Table<K, V> {
    private final float loadFactor;
    private int buckets;
    int[] hashes = new int[Sequence.SMALLEST];

    public TheHashMap() {
        this(16);
    }

    public TheHashMap(int capacity) {
        this(capacity, 0.75f);
    }

    public TheHashMap(int capacity, float loadFactor) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        }
        this.loadFactor = loadFactor;
        buckets = 1;
        while (buckets < capacity && buckets < 1 << 30) {
            buckets *= 2;
        }
    }

    public TheHashMap(Map<? extends K, ? extends V> source) {
        this(source.isEmpty() ? 16 : source.size() * 4 / 3 + 1);
        putAll(source);
    }

    public Object clone() {
        return new TheHashMap<>(this);
    }

    public void clear() {
        super.clear();
        hashes = new int[Sequence.SMALLEST];
    }

    protected int locate(Object key) {
        int hash = spread(key);
        int mask = buckets - 1;
        int size = keys.size();
        int[] all = hashes;
        int i = bucketStart(hash);
        for (; i < size && (all[i] & mask) == (hash & mask); i++) {
            if (all[i] == hash && Objects.equals(key, keys.get(i))) {
                return i;
            }
        }
        return ~i;
    }

    protected int locateToCompute(K key) {
        growIfFull();
        return locate(key);
    }
    /** On the JVM a computed entry goes to the front of its bucket, and the table grows only at the next occasion. */
    protected void insertAt(int index, K key, V value, boolean computed) {
        int hash = spread(key);
        insertHashed(computed ? bucketStart(hash) : index, hash, key, value);
        if (!computed) {
            growIfFull();
        }
    }

    protected V removeAt(int index) {
        V old = super.removeAt(index);
        int size = keys.size();
        System.arraycopy(hashes, index + 1, hashes, index, size - index);
        hashes[size] = 0;
        if (size >= Sequence.SMALLEST && size * 2 == hashes.length) {
            hashes = Arrays.copyOf(hashes, size);
        }
        return old;
    }

    final void insertHashed(int index, int hash, K key, V value) {
        int size = keys.size();
        super.insertAt(index, key, value, false);
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, size * 2);
        }
        System.arraycopy(hashes, index, hashes, index + 1, size - index);
        hashes[index] = hash;
    }

    static int spread(Object key) {
        int hash = Objects.hashCode(key);
        return hash ^ (hash >>> 16);
    }

    private int bucketStart(int hash) {
        int mask = buckets - 1;
        int low = 0;
        int high = keys.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if ((hashes[middle] & mask) < (hash & mask)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
    /** Doubles the buckets. Entries that have the new bit of the hash move behind all others. */
    private void growIfFull() {
        if (keys.size() <= (int) (buckets * loadFactor)) {
            return;
        }
        Object[] oldKeys = keys.toArray();
        Object[] oldValues = values.toArray();
        int[] oldHashes = hashes.clone();
        int next = 0;
        for (int half = 0; half < 2; half++) {
            for (int i = 0; i < oldKeys.length; i++) {
                if ((oldHashes[i] & buckets) == half * buckets) {
                    keys.set(next, (K) oldKeys[i]);
                    values.set(next, (V) oldValues[i]);
                    hashes[next++] = oldHashes[i];
                }
            }
        }
        buckets *= 2;
    }
}
