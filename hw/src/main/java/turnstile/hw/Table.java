package turnstile.hw;

/** A component's part of the {@link State}: a row for each process, core or object. */
public record Table(State state, Scope scope, int base, int rows, int columns) {
    /** Whose words these are. */
    public enum Scope {
        /** What programs share: memory, kernel objects and devices. Changing one is progress. */
        SHARED,
        /** The bookkeeping of kernel and hardware. */
        SYSTEM,
        /** Each row is the context of one task. */
        PRIVATE
    }

    public int size() {
        return rows * columns;
    }

    public int index(int row, int column) {
        return base + row * columns + column;
    }

    public int get(int row, int column) {
        return state.get(index(row, column));
    }

    public void set(int row, int column, int value) {
        state.set(index(row, column), value);
    }

    /** Adds to a word and returns its new value. */
    public int add(int row, int column, int amount) {
        int value = get(row, column) + amount;
        set(row, column, value);
        return value;
    }
}
