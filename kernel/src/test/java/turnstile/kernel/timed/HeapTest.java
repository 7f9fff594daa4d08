package turnstile.kernel.timed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HeapTest {
    @Property(seed = "1", tries = 200)
    void agreesWithASortedSet(@ForAll List<@IntRange(max = 19) Integer> toggles, @ForAll long seed) {
        long[] keys = new Random(seed).longs(20, 0, 5).toArray();
        long[] ties = LongStream.range(0, 20).toArray();
        Heap heap = new Heap(keys, ties);
        TreeSet<Integer> sorted = new TreeSet<>(
                Comparator.<Integer>comparingLong(item -> keys[item]).thenComparing(item -> item));
        for (int item : toggles) {
            if (sorted.remove(item)) {
                heap.remove(item);
            } else {
                sorted.add(item);
                heap.add(item);
            }
            assertThat(heap.first()).isEqualTo(sorted.isEmpty() ? Heap.EMPTY : sorted.first());
        }
    }
}
