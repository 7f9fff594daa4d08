package turnstile.check.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.check.Snippets;
import turnstile.hw.isa.Program;
import turnstile.kernel.Options;

class RunnerTest {
    private static final String RACE = "shared int x; process P(i in 0..1) { for (int k = 0; k < 50; k++) x++; }";

    private static RunResult run(String source, String schedule, Map<String, String> options) {
        Program program = Snippets.compile(source);
        return Runner.run(
                program,
                Options.forRun(program, options),
                Schedule.parse(schedule, program),
                List.of(),
                simulation -> {});
    }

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
        shared int x; process A { await x; } # deadlock
        shared int x; process A { await x; } process B { work(9000); x = 1; } # finished
        """)
    void endsAsItShould(String source, String outcome) {
        assertThat(run(source, "", Map.of("cycles", "50000")).outcome().id()).isEqualTo(outcome);
    }

    @Test
    void aScheduleForcesTheLostUpdate() {
        RunResult result = run("shared int x; process P(i in 0..1) { x++; }", "P0 P1*2 P0", Map.of());
        assertThat(result.shared().values()).containsExactly(List.of(1));
    }

    @Test
    void anImpossibleScheduleNamesTheMoveAndTheReason() {
        assertThatThrownBy(() -> run("semaphore s = 0; process A { down(s); }", "A A", Map.of()))
                .hasMessage("move 2 of the schedule: A cannot take a step: it is asleep on s");
    }

    @Test
    void seedsGiveDifferentRunsAndEachAlwaysTheSame() {
        Function<Integer, Object> finalValue =
                seed -> run(RACE, "", Map.of("seed", seed.toString())).shared();
        List<Object> values = IntStream.range(1, 10).boxed().map(finalValue).toList();
        assertThat(new HashSet<>(values)).hasSizeGreaterThan(3);
        assertThat(IntStream.range(1, 10).boxed().map(finalValue).toList()).isEqualTo(values);
    }
}
