package turnstile.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.sim.Runs;

class RunnerTest {
    private static final String RACE = "shared int x; process P(i in 0..1) { for (int k = 0; k < 50; k++) x++; }";

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        process A { print(1); } # finished
        process A { forever work(1); } # limit
        process A { assume false; } # limit
        daemon process D { forever work(1); } process A { work(500); } # finished
        shared int x; daemon process D { pause(300); x = 1; } process A { skip; } final x == 1; # finished
        shared int x; process A { skip; } final x == 1; # violation
        shared int x; invariant x == 0; process A { x = 1; x = 0; } # violation
        process P(i in 0..1) { critical { work(500); } } # violation
        semaphore s = 0; process A { down(s); } # deadlock
        shared int x; process A { await x; } # limit
        shared int x; process A { await x; } process B { work(9000); x = 1; } # finished
        """)
    void endsAsItShould(String source, String outcome) {
        assertThat(Runs.run(source, "cycles=50000").outcome().id()).isEqualTo(outcome);
    }

    @Test
    void aScheduleForcesTheLostUpdate() {
        RunResult result = Runs.run("shared int x; process P(i in 0..1) { x++; }", "P0 P1*2 P0", simulation -> {});
        assertThat(result.shared().values()).containsExactly(List.of(1));
    }

    @Test
    void anImpossibleScheduleNamesTheMoveAndTheReason() {
        assertThatThrownBy(() -> Runs.run("semaphore s = 0; process A { down(s); }", "A A", simulation -> {}))
                .hasMessage("move 2 of the schedule: A cannot take a step: it is asleep on s");
    }

    @Test
    void seedsGiveDifferentRunsAndEachAlwaysTheSame() {
        Function<Integer, Object> finalValue =
                seed -> Runs.run(RACE, "seed=" + seed).shared();
        List<Object> values = IntStream.range(1, 10).boxed().map(finalValue).toList();
        assertThat(new HashSet<>(values)).hasSizeGreaterThan(3);
        assertThat(IntStream.range(1, 10).boxed().map(finalValue).toList()).isEqualTo(values);
    }
}
