package turnstile.isa;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The strings and boxed numbers of a program. They never change, so a word can stand for one as it does for an int, and
 * they need neither room in the heap nor a collector. The table only grows, and is no part of a machine's state.
 */
public final class Values {
    /** A handle is this plus a place in the table. */
    private static final int HANDLE = 0x5000_0000;

    private static final int MOST_VALUES = 3_000_000;
    private static final long MOST_CHARACTERS = 100_000_000;

    /** Stands for a {@code Class} object, by the name of the class. */
    public record Type(String name) {}

    /** {@code unique} is true of a literal or a cached box, of which Java has one object only. */
    private record Entry(Object value, boolean unique) {}

    private final Map<Entry, Integer> handles = new ConcurrentHashMap<>();
    private volatile Entry[] entries = new Entry[256];
    private volatile int count;
    private long characters;

    public boolean has(int word) {
        return word >= HANDLE && word - HANDLE < count;
    }

    public Object get(int handle) {
        return entries[handle - HANDLE].value;
    }

    public boolean isUnique(int handle) {
        return entries[handle - HANDLE].unique;
    }

    /** Empty if the table is full. */
    public OptionalInt handleOf(Object value, boolean unique) {
        Entry entry = new Entry(value, unique);
        Integer known = handles.get(entry);
        return known != null ? OptionalInt.of(known) : add(entry);
    }

    private synchronized OptionalInt add(Entry entry) {
        if (!handles.containsKey(entry)) {
            if (count == MOST_VALUES || characters > MOST_CHARACTERS) {
                return OptionalInt.empty();
            }
            characters += entry.value instanceof String text ? text.length() : 0;
            Entry[] all = count < entries.length ? entries : Arrays.copyOf(entries, 2 * count);
            int place = count;
            all[place] = entry;
            entries = all;
            count = place + 1;
            handles.put(entry, HANDLE + place);
        }
        return OptionalInt.of(handles.getOrDefault(entry, 0));
    }
}
