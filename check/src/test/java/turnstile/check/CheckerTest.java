package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.sim.Action;
import turnstile.sim.Simulation;
import turnstile.sim.run.Schedule;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

class CheckerTest {
    private static final String ENDLESS_RACE = """
            shared int count;
            process P(i in 0..1) { forever { noncritical; count++; assert count > 0; critical; } }
            """;

    private static final String FILTER = """
            const N = 4;
            shared int level[N], last[N];
            process P(i in 0..N-1) {
                forever {
                    noncritical;
                    for (int k = 1; k < N; k++) {
                        level[i] = k;
                        last[k] = i;
                        for (int j = 0; j < N; j++) if (j != i) await level[j] < k || last[k] != i;
                    }
                    critical;
                    assert level[0] + level[1] + level[2] + level[3] < 9 || last[1] != 3;
                    level[i] = 0;
                }
            }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        process A { forever skip; } # deadlock-freedom # violated
        shared int x; daemon process D { await x == 1; } process A { int k = x; } # deadlock-freedom # holds
        shared int x; machine crashes = 1; process A { await x == 1; } # deadlock-freedom # violated
        queue q; daemon process D { sleep(q); } process A { skip; } # deadlock-freedom # holds
        process A { int k; forever { noncritical; k++; print(k); } } # deadlock-freedom # holds
        process A { while (any(0, 1)) skip; } # termination # violated
        process A { for (int k = 0; k < 100000; k++) skip; } # termination # holds
        shared int x; process A { atomic await x == 1; } process B { x = 1; } # assertions # violated
        shared int x; process A { int k; x = 1; k = 1 / k; } process B { if (x) critical; } process C { critical; } # mutual-exclusion # violated
        shared int x; machine crashes = 1; process A { x = 1; } final x == 1; # assertions # holds
        shared int x; daemon process D { x = 1; } process A { skip; } final x == 1; # assertions # holds
        shared int x; machine memory = tso; process A { x = 1; } process B { await x; } # termination # holds
        shared int x; machine memory = tso; process A { x = 1; assert x == 1; } final x == 1; # assertions # holds
        shared int x; machine cores = 1; process A { disable_interrupts(); await x; } process B { x = 1; } # termination # violated
        shared int x; machine cores = 1; process A { disable_interrupts(); while (!x) yield(); } process B { x = 1; } # termination # holds
        shared int x; process A { await x == 1; } daemon process D { forever x = 1 - x; } # termination # violated
            machine cores = 1; process P(i in 0..1) { disable_interrupts(); critical work(200); } # mutual-exclusion # holds
            machine cores = 2; process P(i in 0..1) { disable_interrupts(); critical work(200); } # mutual-exclusion # violated
            machine cores = 2; process P(i in 0..1) core 1 { disable_interrupts(); critical work(200); } # mutual-exclusion # holds
            machine cores = 2; semaphore s = 0; binary semaphore t = 0; handler ipi { up(s); } handler timer { up(t); } process P { send_ipi(1); down(s); down(t); } # termination # holds
            shared int x in 0..3; process W { x = 1; } process R { assert x < 2; } # assertions # holds
            machine memory = safe; shared int x in 0..3; process W { x = 1; } process R { assert x < 2; } # assertions # violated
            """)
    void givesTheVerdictThatTheDefinitionsDemand(String source, String property, String verdict) {
        assertThat(Snippets.check(source)
                        .verdicts()
                        .get(Property.parse(property))
                        .id())
                .isEqualTo(verdict);
    }

    static Stream<SearchSettings> limits() {
        SearchSettings defaults = SearchSettings.defaults();
        return Stream.of(
                defaults.withMaxStates(500),
                defaults.withMemory(2 << 20),
                defaults.withTimeout(Duration.ofMillis(300)));
    }

    @ParameterizedTest
    @MethodSource("limits")
    void aLimitNeverGivesHolds(SearchSettings limited) {
        CheckResult result = Snippets.check(ENDLESS_RACE, limited);
        assertThat(result.verdicts())
                .doesNotContainValue(Verdict.HOLDS)
                .containsEntry(Property.ASSERTIONS, Verdict.UNKNOWN);
        assertThat(result.notes()).first().asString().startsWith("The search stopped after");
    }

    @Test
    void violationsAreReportedFromAnInfiniteStateSpace() {
        String source = ENDLESS_RACE + "process Stuck { noncritical; await count < 0; critical; }";
        assertThat(Snippets.check(source, SearchSettings.defaults().withMaxStates(2000))
                        .verdicts())
                .containsEntry(Property.MUTUAL_EXCLUSION, Verdict.VIOLATED)
                .containsEntry(Property.STARVATION_FREEDOM, Verdict.VIOLATED);
    }

    @Test
    void saysSoWhereItDoesNotTellTheCoresApart() {
        String source = "shared int x; process A %s { disable_interrupts(); await x; } process B core 1 { x = 1; }";
        assertThat(Snippets.check(source.formatted("")).bounded()).isTrue();
        assertThat(Snippets.check(source.formatted("core 0")).bounded()).isFalse();
        assertThat(Snippets.check(source.formatted("core 1")).verdicts())
                .containsEntry(Property.TERMINATION, Verdict.VIOLATED);
    }

    @Test
    void aCounterexampleIsAShortestOne() {
        CheckResult result = Snippets.check(ENDLESS_RACE, SearchSettings.defaults(), Property.MUTUAL_EXCLUSION);
        // Each process leaves noncritical, loads, stores, asserts and enters.
        assertThat(result.counterexamples().get(Property.MUTUAL_EXCLUSION).leadIn())
                .filteredOn(Action.Take.class::isInstance)
                .hasSize(10);
    }

    @Test
    void threadsChangeNeitherVerdictsNorCounterexamples() {
        CheckResult alone = Snippets.check(FILTER, SearchSettings.defaults().withThreads(1));
        CheckResult together = Snippets.check(FILTER, SearchSettings.defaults().withThreads(3));
        assertThat(alone.states()).isGreaterThan(200_000).isEqualTo(together.states());
        assertThat(alone.counterexamples()).isNotEmpty().isEqualTo(together.counterexamples());
        assertThat(alone.verdicts()).isEqualTo(together.verdicts());
    }

    @Test
    void statesWiderThanOneLongAreAllToldApart() {
        String source = """
                shared int a[70];
                process P(i in 0..1) { for (int k = 0; k < 35; k++) a[35 * i + k] = 1; }
                final a[34] + a[69] == 2;
                """;
        CheckResult result = Snippets.check(source);
        assertThat(result.states()).isEqualTo(36 * 36);
        assertThat(result.overall()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aSearchFromThePresentStateKnowsWhatHasHappened() {
        Program program = Snippets.compile("shared int x; process P(i in 0..1) { x++; } final x == 2;");
        Options options = Defaults.forCheck(program);
        Simulation simulation = Simulation.start(program, options, List.of());
        Schedule.parse("P0*2", program).forEach(action -> action.applyTo(simulation));
        assertThat(Checker.checkFrom(simulation, options, Set.of(), SearchSettings.defaults())
                        .overall())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aPropertyThatDoesNotApplyIsRefused() {
        assertThatThrownBy(() ->
                        Snippets.check("process A { skip; }", SearchSettings.defaults(), Property.MUTUAL_EXCLUSION))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("needs a critical region");
    }

    @Test
    void anEndlessLoopOfChoicesInOneStepStopsTheSearch() {
        CheckResult result = Snippets.check(
                "shared int u; process P { atomic { while (u < 2) { if (any(0, 1)) u = 1; } } }",
                SearchSettings.defaults());
        assertThat(result.notes()).anyMatch(note -> note.contains("over a million outcomes or choices"));
        assertThat(result.verdicts()).doesNotContainValue(Verdict.HOLDS);
    }

    @Test
    void aLongButFiniteLoopOfChoicesInOneStepIsSearched() {
        String source =
                "shared int x; final x >= 0; process P { int k; atomic { while (k < 1500 && any(0, 1) == 1) k++; x = k; } }";
        assertThat(Snippets.check(source).overall()).isEqualTo(Verdict.HOLDS);
    }
}
