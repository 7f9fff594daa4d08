package turnstile.sim.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.sim.Runs;
import turnstile.sim.Simulation;

class WatchTest {
    private static <T> T watched(String source, Function<Simulation, T> observer) {

        List<T> attached = new ArrayList<>();
        Runs.run(source, "", simulation -> attached.add(observer.apply(simulation)), "cycles=3000");
        return attached.get(0);
    }

    @Test
    void everyCycleOfAProcessIsAccountedFor() {
        Statistics statistics = watched(
                "semaphore s = 0; shared int x; process A { down(s); await x; } process B { work(100); up(s); work(100); x = 1; }",
                Statistics::new);
        long lived = Stream.of(Statistic.RUNNING, Statistic.SPINNING, Statistic.READY, Statistic.ASLEEP)
                .mapToLong(each -> statistics.get(0, each))
                .sum();
        long executed = statistics.total(Statistic.RUNNING) + statistics.total(Statistic.SPINNING);
        assertThat(lived).isBetween(executed, executed + statistics.total(Statistic.SWITCHES));
        assertThat(statistics.get(0, Statistic.SPINNING)).isGreaterThan(80);
        assertThat(statistics.get(0, Statistic.BLOCKED)).isEqualTo(1);
        assertThat(statistics.get(1, Statistic.SPINNING)).isZero();
    }

    @Test
    void waitingForALowerHolderIsInversion() {
        Statistics statistics = watched(
                "mutex m; process Low { lock(m); work(100); unlock(m); } process High priority 1 { pause(10); lock(m); }",
                Statistics::new);
        assertThat(statistics.get(1, Statistic.INVERSION)).isBetween(90L, 100L);
    }

    @Test
    void theTimelineKnowsWhoRanWhen() {
        Timeline timeline = watched("process P(i in 0..1) { forever work(9); }", Timeline::new);
        assertThat(Stream.of(0, 60, 110, 2960).map(cycle -> timeline.at(0, cycle)))
                .containsExactly(0, 1, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        mutex m[2]; process P(i in 0..1) { lock(m[i]); work(90); lock(m[1 - i]); } daemon process D { forever work(1); } # P1 (line 1) waits for m[0], which P0 holds; P0 (line 1) waits for m[1], which P1 holds.
        shared int x; queue q; process A { if (!x) { work(90); sleep(q); } } process B { x = 1; wakeup(q); } # B's wakeup of q (line 1) found no sleeper, and A then fell asleep
        mutex m; process L { lock(m); work(90); unlock(m); } process M priority 1 { pause(20); work(90); } process H priority 2 { pause(9); lock(m); } # M runs in place of L
        """)
    void aDetectorNamesProcessesAndLines(String source, String expected) {
        assertThat(watched(source, Detectors::new).findings())
                .singleElement()
                .extracting(Detectors.Finding::text)
                .asString()
                .contains(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mutex m; condition c; shared int n; process A { forever { lock(m); n = 1; signal(c); unlock(m); } } process B { forever { lock(m); while (!n) wait(c, m); n = 0; unlock(m); } }",
                "semaphore e = 1, f = 0; process A { forever { down(e); up(f); } } process B { forever { down(f); up(e); } }",
                "mutex inherit m; process L { lock(m); work(90); unlock(m); } process M priority 1 { pause(20); work(90); } process H priority 2 { pause(9); lock(m); }"
            })
    void correctCodeRaisesNoAlarm(String source) {
        assertThat(watched(source, Detectors::new).findings()).isEmpty();
    }
}
