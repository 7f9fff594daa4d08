package turnstile.isa;

/** The values from {@code low} to {@code high}, inclusive. */
public record Range(int low, int high) {
    public static Range of(int value) {
        return new Range(value, value);
    }

    public boolean contains(int value) {
        return value >= low && value <= high;
    }

    @Override
    public String toString() {
        return low + ".." + high;
    }
}
