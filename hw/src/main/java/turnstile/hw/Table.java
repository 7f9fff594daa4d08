package turnstile.hw;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A component's part of the {@link State}: a row for each process, core or object. */
public final class Table {
    /** Whose words these are. */
    public enum Scope {
        /** What programs share: memory, kernel objects and devices. Changing one is progress. */
        SHARED,
        /** The bookkeeping of kernel and hardware. */
        SYSTEM,
        /** Each row is the context of one task. */
        PRIVATE
    }

    /** What a row belongs to, or what a word names. A search needs to know, to let two processes change places. */
    public enum Subject {
        NOTHING,
        PROCESS,
        OBJECT
    }

    private final Scope scope;
    private final int base;
    private final int rows;
    private final int columns;
    private final Subject[] named;
    private Subject rowSubject = Subject.NOTHING;
    private boolean rowsChangeTogether;

    // The state keeps these two up to date, which saves a detour through it on every access.
    int[] words = {};
    State.@Nullable Watcher watcher;

    Table(Scope scope, int base, int rows, int columns) {
        this.scope = scope;
        this.base = base;
        this.rows = rows;
        this.columns = columns;
        this.named = new Subject[columns];
        Arrays.fill(named, Subject.NOTHING);
    }

    /** Declares that a row's number is that of a process, or of a kernel object. */
    public Table withRowFor(Subject subject) {
        rowSubject = subject;
        return this;
    }

    /** Declares that these columns hold the number of a process or an object plus one, and 0 for none. */
    public Table naming(Subject subject, int... someColumns) {
        for (int column : someColumns) {
            named[column] = subject;
        }
        return this;
    }

    /** Declares that a search had best store each row as one value. */
    Table withRowsAsValues() {
        rowsChangeTogether = true;
        return this;
    }

    public boolean hasRowsAsValues() {
        return rowsChangeTogether;
    }

    public Subject rowSubject() {
        return rowSubject;
    }

    public Subject namedBy(int column) {
        return named[column];
    }

    public Scope scope() {
        return scope;
    }

    public int base() {
        return base;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public int size() {
        return rows * columns;
    }

    /** Whether that word of the state lies in this table. */
    public boolean contains(int word) {
        return word >= base && word < base + size();
    }

    public int index(int row, int column) {
        return base + row * columns + column;
    }

    public int get(int row, int column) {
        return words[touch(row, column)];
    }

    public void set(int row, int column, int value) {
        words[touch(row, column)] = value;
    }

    /** Adds to a word and returns its new value. */
    public int add(int row, int column, int amount) {
        int index = touch(row, column);
        words[index] += amount;
        return words[index];
    }

    private int touch(int row, int column) {
        int index = index(row, column);
        if (watcher != null) {
            watcher.touching(index);
        }
        return index;
    }
}
