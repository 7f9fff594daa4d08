package turnstile.hw;

import java.util.List;
import java.util.function.IntSupplier;

/**
 * Decides whatever a program leaves open within a step: {@code any}, initial values, the sleeper of a weak queue, a
 * garbled read. A seeded generator, a saved trace and the search each implement it.
 */
public interface Choices {
    /** Always takes the first option. */
    Choices LOWEST = (low, high) -> low;

    /** A value from {@code low} to {@code high}, inclusive. */
    int between(int low, int high);

    /** Which of these sleepers wakes. */
    default int process(List<Integer> pids) {
        return pids.get(between(0, pids.size() - 1));
    }

    /** One of very many values. A search tries only the telling ones, and a timed run takes the natural one. */
    default int among(List<Integer> telling, IntSupplier natural) {
        return telling.get(between(0, telling.size() - 1));
    }
}
