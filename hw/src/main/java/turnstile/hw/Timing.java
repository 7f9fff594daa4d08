package turnstile.hw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a timed run knows beyond the machine's {@link State}: the time, who has which core, and when things are due. A
 * search has no use for any of it. As in the state, each component allocates its own table, so a snapshot is a copy.
 */
public final class Timing {
    /** A component's part: a row for each process or core, or a single row. */
    public static final class Rows {
        private final long[] cells;
        private final int columns;

        private Rows(int rows, int columns) {
            this.cells = new long[rows * columns];
            this.columns = columns;
        }

        public long get(int row, int column) {
            return cells[row * columns + column];
        }

        public void set(int row, int column, long value) {
            cells[row * columns + column] = value;
        }
    }

    /** A single number. */
    public static final class Cell {
        private long value;

        public long get() {
            return value;
        }

        public void set(long newValue) {
            value = newValue;
        }

        /** Returns the new value. */
        public long add(long amount) {
            value += amount;
            return value;
        }
    }

    private final List<Rows> tables = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();

    public Rows allocate(int rows, int columns, long initial) {
        Rows table = new Rows(rows, columns);
        Arrays.fill(table.cells, initial);
        tables.add(table);
        return table;
    }

    public Cell allocateCell() {
        Cell cell = new Cell();
        cells.add(cell);
        return cell;
    }

    public long[][] snapshot() {
        long[][] snapshot = new long[tables.size() + 1][];
        Arrays.setAll(snapshot, i -> i < tables.size() ? tables.get(i).cells.clone() : new long[cells.size()]);
        Arrays.setAll(snapshot[tables.size()], i -> cells.get(i).get());
        return snapshot;
    }

    /** The snapshot may be of a machine with more or fewer cores or processes. The rows that both have are restored. */
    public void restore(long[][] snapshot) {
        for (int i = 0; i < tables.size(); i++) {
            long[] mine = tables.get(i).cells;
            System.arraycopy(snapshot[i], 0, mine, 0, Math.min(mine.length, snapshot[i].length));
        }
        for (int i = 0; i < cells.size(); i++) {
            cells.get(i).set(snapshot[tables.size()][i]);
        }
    }
}
