package turnstile.jdk.util;

import java.util.Map;
import java.util.Set;

/** The entries of a table, by their place in it. */
final class Entries<K, V> extends Indexed<Map.Entry<K, V>> implements Set<Map.Entry<K, V>> {
    private final Table<K, V> table;

    Entries(Table<K, V> table) {
        this.table = table;
    }

    public int size() {
        return table.keys.size();
    }

    public Map.Entry<K, V> get(int index) {
        return new Pair<>(table.keys.get(index), table.values.get(index), table::writeThrough);
    }

    public Map.Entry<K, V> remove(int index) {
        Map.Entry<K, V> old = get(index);
        table.removeAt(index);
        return old;
    }

    public boolean equals(Object other) {
        return other instanceof Set<?> set && set.size() == size() && containsAll(set);
    }

    public int hashCode() {
        int hash = 0;
        for (Map.Entry<K, V> entry : this) {
            hash += entry.hashCode();
        }
        return hash;
    }
}
