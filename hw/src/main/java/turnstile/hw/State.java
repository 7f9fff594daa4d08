package turnstile.hw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything about the machine that can change, as one array of words. Each component allocates a {@link Table} in
 * it, so copying, comparing or restoring the machine never needs to know the components.
 */
public final class State {

    /** Told of each access, so that the search can learn which words a step depends on. */
    public interface Watcher {
        /** Called before the word is read or written. */
        void touching(int index);
    }

    /** The cores work on their registers here directly. It has room to spare, so that not every table means a copy. */
    int[] words;

    private int size;
    private @Nullable Watcher watcher;

    private final List<Table> tables = new ArrayList<>();

    public State() {
        this(0);
    }

    /** With room for about so many words. */
    State(int expected) {
        words = new int[expected];
    }

    public Table allocate(Table.Scope scope, int rows, int columns) {
        Table table = new Table(scope, size, rows, columns);
        size += rows * columns;
        if (size > words.length) {
            words = Arrays.copyOf(words, size + size / 8);
        }
        tables.add(table);
        for (Table each : tables) {
            each.words = words;
        }
        return table;
    }

    public List<Table> tables() {
        return Collections.unmodifiableList(tables);
    }

    public int size() {
        return size;
    }

    public void watch(Watcher watcher) {
        this.watcher = watcher;
        for (Table table : tables) {
            table.watcher = watcher;
        }
    }

    public int read(int index) {
        if (watcher != null) {
            watcher.touching(index);
        }
        return words[index];
    }

    public void write(int index, int value) {
        if (watcher != null) {
            watcher.touching(index);
        }
        words[index] = value;
    }

    /** Reads without telling the watcher. */
    public int peek(int index) {
        return words[index];
    }

    /** Writes without telling the watcher. */
    public void poke(int index, int value) {
        words[index] = value;
    }

    public int[] snapshot() {
        return Arrays.copyOf(words, size);
    }

    public boolean matches(int[] snapshot) {
        return Arrays.equals(words, 0, size, snapshot, 0, snapshot.length);
    }

    public void restore(int[] snapshot) {
        System.arraycopy(snapshot, 0, words, 0, size);
    }

    /** Takes over the state of a machine whose tables have more or fewer rows, such as one process less. */
    public void adopt(State other) {
        for (int i = 0; i < tables.size(); i++) {
            Table mine = tables.get(i);
            Table theirs = other.tables.get(i);
            System.arraycopy(other.words, theirs.base(), words, mine.base(), Math.min(mine.size(), theirs.size()));
        }
    }
}
