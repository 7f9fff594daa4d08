package turnstile.hw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimingTest {
    /** An array that starts at -1, a group of parts of the same size, and a cell behind them. */
    private static final class Sample {
        final Timing timing = new Timing();
        final long[] array;
        final List<Timing.Cell> parts;
        final Timing.Cell cell;

        Sample(int size) {
            array = timing.allocate(size, -1);
            parts = Stream.generate(Timing.Cell::new).limit(size).toList();
            timing.register(parts);
            cell = timing.allocateCell();
        }

        Sample fill(long value) {
            Arrays.fill(array, value);
            parts.forEach(part -> part.set(value + 1));
            cell.set(value + 2);
            return this;
        }

        LongStream numbers() {
            return LongStream.concat(
                    Arrays.stream(array),
                    Stream.concat(parts.stream(), Stream.of(cell)).mapToLong(Timing.Cell::get));
        }
    }

    @Test
    void aSnapshotIsACopyThatCanBeRestoredAgainAndAgain() {
        Sample sample = new Sample(2).fill(10);
        long[][] snapshot = sample.timing.snapshot();
        for (int round = 0; round < 2; round++) {
            sample.fill(20).timing.restore(snapshot);
            assertThat(sample.numbers()).containsExactly(10L, 10L, 11L, 11L, 12L);
        }
    }

    @Test
    void aLargerMachineKeepsWhatTheSnapshotLacks() {
        Sample large = new Sample(2);
        large.timing.restore(new Sample(1).fill(10).timing.snapshot());
        assertThat(large.numbers()).containsExactly(10L, -1L, 11L, 0L, 12L);
    }

    @Test
    void aSmallerMachineTakesWhatItHasRoomFor() {
        Sample small = new Sample(1);
        small.timing.restore(new Sample(2).fill(10).timing.snapshot());
        assertThat(small.numbers()).containsExactly(10L, 11L, 12L);
    }

    @Test
    void timeIsNoPartOfTheState() {
        Hardware hardware = Bare.timed(1);
        int[] before = hardware.state().snapshot();
        hardware.clock().advance(5);
        hardware.timer().arm(0, 9);
        hardware.alarms().setSoon(Alarms.Kind.WAIT_OVER, 0);
        assertThat(hardware.state().snapshot()).isEqualTo(before);
    }
}
