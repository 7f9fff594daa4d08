package turnstile.hw;

/**
 * Decides whatever a program leaves open within a step: {@code any}, initial values, the sleeper of a weak queue, a
 * garbled read. A seeded generator, a saved trace and the search each implement it.
 */
public interface Choices {
    /** Always takes the first option. */
    Choices LOWEST = (low, high) -> low;

    /** A value from {@code low} to {@code high}, inclusive. */
    int between(int low, int high);
}
