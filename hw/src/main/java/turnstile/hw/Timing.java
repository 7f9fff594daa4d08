package turnstile.hw;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a timed run knows beyond the machine's {@link State}: the time, who has which core, and when things are due. A
 * search has no use for any of it. Each component registers its numbers here, so that a snapshot can copy them all.
 */
public final class Timing {
    /** Something with a few numbers to keep, such as a process or a core. It reads them in the order that it wrote. */
    public interface Part {
        void save(LongConsumer out);

        void restore(LongSupplier in);
    }

    /** A single number. */
    public static final class Cell implements Part {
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

        @Override
        public void save(LongConsumer out) {
            out.accept(value);
        }

        @Override
        public void restore(LongSupplier in) {
            value = in.getAsLong();
        }
    }

    private final List<long[]> arrays = new ArrayList<>();
    private final List<List<? extends Part>> groups = new ArrayList<>();

    /** An array with an element for each core or process, in their order. */
    public long[] allocate(int length, long initial) {
        long[] array = new long[length];
        Arrays.fill(array, initial);
        arrays.add(array);
        return array;
    }

    public Cell allocateCell() {
        Cell cell = new Cell();
        register(List.of(cell));
        return cell;
    }

    /** The cores, or the processes, in their order. */
    public void register(List<? extends Part> parts) {
        groups.add(parts);
    }

    public long[][] snapshot() {
        return Stream.concat(arrays.stream().map(long[]::clone), groups.stream().map(Timing::save))
                .toArray(long[][]::new);
    }

    private static long[] save(List<? extends Part> group) {
        LongStream.Builder numbers = LongStream.builder();
        group.forEach(part -> part.save(numbers));
        return numbers.build().toArray();
    }

    /** The snapshot may be of a machine with more or fewer cores or processes. Those that both have are restored. */
    public void restore(long[][] snapshot) {
        Iterator<long[]> saved = List.of(snapshot).iterator();
        for (long[] array : arrays) {
            long[] numbers = saved.next();
            System.arraycopy(numbers, 0, array, 0, Math.min(array.length, numbers.length));
        }
        for (List<? extends Part> group : groups) {
            LongBuffer numbers = LongBuffer.wrap(saved.next());
            for (int i = 0; i < group.size() && numbers.hasRemaining(); i++) {
                group.get(i).restore(numbers::get);
            }
        }
    }
}
