package turnstile.jdk.util;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.TreeMap}. */
public class TheTreeMap<K, V> extends Table<K, V> {
    private final @Nullable Comparator<? super K> order;

    public TheTreeMap() {
        order = null;
    }

    public TheTreeMap(@Nullable Comparator<? super K> order) {
        this.order = order;
    }

    public TheTreeMap(Map<? extends K, ? extends V> source) {
        this();
        putAll(source);
    }

    public TheTreeMap(SortedMap<K, ? extends V> source) {
        this(source.comparator());
        putAll(source);
    }

    public @Nullable Comparator<? super K> comparator() {
        return order;
    }

    public K firstKey() {
        return keys.getFirst();
    }

    public K lastKey() {
        return keys.getLast();
    }

    public Map.@Nullable Entry<K, V> firstEntry() {
        return entryAt(0);
    }

    public Map.@Nullable Entry<K, V> lastEntry() {
        return entryAt(size() - 1);
    }

    public Map.@Nullable Entry<K, V> pollFirstEntry() {
        Map.Entry<K, V> entry = firstEntry();
        if (entry != null) {
            remove(entry.getKey());
        }
        return entry;
    }

    public Map.@Nullable Entry<K, V> pollLastEntry() {
        Map.Entry<K, V> entry = lastEntry();
        if (entry != null) {
            remove(entry.getKey());
        }
        return entry;
    }

    public Map.@Nullable Entry<K, V> floorEntry(K key) {
        return entryAt(above(key) - 1);
    }

    public Map.@Nullable Entry<K, V> lowerEntry(K key) {
        return entryAt(notBelow(key) - 1);
    }

    public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
        return entryAt(notBelow(key));
    }

    public Map.@Nullable Entry<K, V> higherEntry(K key) {
        return entryAt(above(key));
    }

    public @Nullable K floorKey(K key) {
        return keyOf(floorEntry(key));
    }

    public @Nullable K lowerKey(K key) {
        return keyOf(lowerEntry(key));
    }

    public @Nullable K ceilingKey(K key) {
        return keyOf(ceilingEntry(key));
    }

    public @Nullable K higherKey(K key) {
        return keyOf(higherEntry(key));
    }

    protected int locate(Object key) {
        if (order == null) {
            Objects.requireNonNull((Comparable<?>) key);
        }
        int low = 0;
        int high = keys.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            int sign = Sorting.compare(order, key, keys.get(middle));
            if (sign == 0) {
                return middle;
            }
            if (sign > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return ~low;
    }

    static <K> @Nullable K keyOf(Map.@Nullable Entry<K, ?> entry) {
        return entry == null ? null : entry.getKey();
    }

    private int notBelow(K key) {
        int index = locate(key);
        return index < 0 ? ~index : index;
    }

    private int above(K key) {
        int index = locate(key);
        return index < 0 ? ~index : index + 1;
    }

    private Map.@Nullable Entry<K, V> entryAt(int index) {
        return index < 0 || index >= size() ? null : new Pair<>(keys.get(index), values.get(index), null);
    }
}
