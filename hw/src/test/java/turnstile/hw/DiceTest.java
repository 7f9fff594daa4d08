package turnstile.hw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiceTest {
    private static int[] throwsOf(Hardware hardware, int count, int low, int high) {
        return IntStream.generate(() -> hardware.dice().between(low, high))
                .limit(count)
                .toArray();
    }

    /** Stored traces hold only their seed. The JDK's SplittableRandom is SplitMix64 too. */
    @ParameterizedTest
    @ValueSource(longs = {0, 7, -1, Long.MAX_VALUE})
    void drawsTheUpperHalfOfSplitMix64(long seed) {
        SplittableRandom reference = new SplittableRandom(seed);
        int[] expected = IntStream.generate(() -> (int) (reference.nextLong() >>> 32) + Integer.MIN_VALUE)
                .limit(20)
                .toArray();
        assertThat(throwsOf(Bare.timed(seed), 20, Integer.MIN_VALUE, Integer.MAX_VALUE))
                .isEqualTo(expected);
    }

    @Test
    void aSeedGivesTheSameThrowsOnEveryHost() {
        assertThat(throwsOf(Bare.timed(0), 4, 1, 6)).containsExactly(6, 3, 1, 6);
    }

    @Test
    void bothEndsAreIncluded() {
        assertThat(throwsOf(Bare.timed(1), 100, -2, 1)).containsOnly(-2, -1, 0, 1);
        assertThat(throwsOf(Bare.timed(1), 5, 3, 3)).containsOnly(3);
    }

    @Test
    void restoringTheTimingRepeatsTheThrows() {
        Hardware hardware = Bare.timed(5);
        throwsOf(hardware, 3, 0, 1000);
        long[][] snapshot = hardware.timing().snapshot();
        int[] first = throwsOf(hardware, 10, 0, 1000);
        hardware.restoreTiming(snapshot);
        assertThat(throwsOf(hardware, 10, 0, 1000)).isEqualTo(first);
    }
}
