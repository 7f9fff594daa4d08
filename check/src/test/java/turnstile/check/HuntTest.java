package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.check.search.Label;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.source.SourceFile;
import turnstile.lang.LoadOptions;
import turnstile.lang.c.CProgram;
import turnstile.lang.c.parse.CSources;
import turnstile.lang.java.JavaProgram;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.trace.Replay;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

class HuntTest {
    private static final SearchSettings FEW_STATES = SearchSettings.defaults().withMaxStates(4_000);

    private static String philosophers(String first, String second) {
        return """
                const N = 20;
                semaphore fork[N] = 1;
                process P(i in 0..N-1) {
                    forever { down(fork[%s]); down(fork[%s]); up(fork[i]); up(fork[(i + 1) %% N]); }
                }
                """.formatted(first, second);
    }

    @Test
    void findsAndShortensTheCircularWaitOfTwentyPhilosophers() {
        CheckResult result = Snippets.check(philosophers("i", "(i + 1) % N"), FEW_STATES);
        Counterexample found = result.counterexamples().get(Property.DEADLOCK_FREEDOM);
        assertThat(result.verdicts()).containsEntry(Property.ASSERTIONS, Verdict.UNKNOWN);
        assertThat(found.leadIn()).filteredOn(Action.Take.class::isInstance).hasSize(40);
        assertThat(Replay.verified(result.traceOf(found)).isQuiet()).isTrue();
        assertThat(Snippets.check(philosophers("i", "(i + 1) % N"), FEW_STATES).counterexamples())
                .isEqualTo(result.counterexamples());
    }

    @Test
    void withoutAFindTheVerdictIsUnknownAndSaysWhatWasCovered() {
        CheckResult result = Snippets.check(philosophers("min(i, (i + 1) % N)", "max(i, (i + 1) % N)"), FEW_STATES);
        assertThat(result.verdicts().values()).containsOnly(Verdict.UNKNOWN);
        assertThat(result.notes()).anyMatch(note -> note.contains("random runs") && note.contains("proves nothing"));
    }

    @Test
    void findsALostUpdateAmongMany() {
        String source = "shared int n; final n == 30; process P(i in 1..10) { for (int k = 0; k < 3; k++) n++; }";
        CheckResult result = Snippets.check(source, FEW_STATES);
        Replay.verified(result.firstTrace());
        assertThat(result.counterexamples().get(Property.ASSERTIONS).violation())
                .isEqualTo(Violation.FINAL_FALSE);
        assertThat(Snippets.check(source, FEW_STATES.without(Set.of(Reduction.HUNT)))
                        .overall())
                .isEqualTo(Verdict.UNKNOWN);
    }

    @Test
    void onceTheTimeIsUpItRunsOnlyWhenAsked() {
        Program program = Snippets.compile("shared int n; process P { forever { n = 1 - n; assert n < 2; } }");
        List<Integer> runs = new ArrayList<>();
        for (Duration left : List.of(Duration.ofHours(1), Duration.ofHours(-1))) {
            Hunt hunt = new Hunt(
                    () -> new MachineModel(Machine.untimed(program, Defaults.forCheck(program)), true, FEW_STATES),
                    machine -> new MachineModel(machine, false, FEW_STATES),
                    machine -> Optional.empty(),
                    Label.FAILED,
                    1,
                    1,
                    FEW_STATES.withTimeout(left));
            hunt.flagsFound(500_000, flags -> false);
            runs.add(Integer.signum(hunt.runs()));
            hunt.goOnUntil(1);
            assertThat(hunt.runs()).isPositive();
        }
        assertThat(runs).containsExactly(1, 0);
    }

    @Test
    void withNothingToSeekItBuildsNoMachine() {
        Hunt hunt = new Hunt(
                () -> {
                    throw new AssertionError("asked for a machine");
                },
                machine -> new MachineModel(machine, false, FEW_STATES),
                machine -> Optional.empty(),
                0,
                1,
                1,
                FEW_STATES);
        assertThat(hunt.flagsFound(10_000_000, flags -> false)).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shared int fork[N]; | await test_and_set(fork[i]) == 0; await test_and_set(fork[j]) == 0; fork[i] = 0; fork[j] = 0; | SPINNING
            semaphore fork[N] = 1; shared bool tick; process Clock { forever tick = !tick; } | down(fork[i]); down(fork[j]); up(fork[i]); up(fork[j]); | STUCK
            """)
    void findsDeadlocksInWhichSomethingStillMoves(String declarations, String meal, Violation expected) {
        String source = "const N = 12; " + declarations + " process P(i in 0..N-1) { const j = (i + 1) % N; forever { "
                + meal + " } }";
        CheckResult result = Snippets.check(source, FEW_STATES);
        assertThat(result.firstTrace().conclusion().violation()).isEqualTo(expected);
        assertThat(Story.of(result.firstTrace()).rows()).hasSizeLessThan(60);
        Replay.verified(result.firstTrace());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            total++;                                                        | VIOLATED
            if (id == 3) total = 1; else { sem_wait(&s); id = total; sem_post(&s); } | VIOLATED
            sem_wait(&s); total++; sem_post(&s);                            | UNKNOWN
            """)
    void findsARaceBehindABarrierAndNoneUnderALock(String after, Verdict expected) {
        String source = """
                #include <pthread.h>
                #include <semaphore.h>
                sem_t s, gate;
                int order[12], arrived, total;
                void *work(void *argument) {
                    long id = (long) argument;
                    sem_wait(&s);
                    order[arrived++] = id;
                    if (arrived == 12) sem_post(&gate);
                    sem_post(&s);
                    sem_wait(&gate);
                    sem_post(&gate);
                    if (order[id] != id) { %s }
                    return NULL;
                }
                int main() {
                    pthread_t threads[12];
                    sem_init(&s, 0, 1);
                    sem_init(&gate, 0, 0);
                    for (long i = 0; i < 12; i++) pthread_create(&threads[i], NULL, work, (void *) i);
                    pthread_exit(NULL);
                }
                """.formatted(after);
        assertRace(
                CProgram.compile(CSources.of(List.of(new SourceFile("gate.c", source))), LoadOptions.NONE), expected);
    }

    private static void assertRace(Program program, Verdict expected) {
        SearchSettings settings = SearchSettings.defaults().withMaxStates(1_000);
        CheckResult result =
                Checker.check(program, Defaults.forCheck(program), Set.of(Property.RACE_FREEDOM), settings);
        assertThat(result.overall()).isEqualTo(expected);
        assertThat(result.notes()).anyMatch(note -> note.contains("random runs"));
        result.counterexamples()
                .values()
                .forEach(found -> assertThat(Footprints.raceIn(
                                Replay.verified(result.traceOf(found)).machine()))
                        .isPresent());
    }

    @Test
    void shortensTheRunToARace() {
        Program program = Snippets.compile("""
                shared int a[12], x;
                process P(i in 0..11) { forever { a[i] = (a[i] + i) % 13; assert a[i] < 13; } }
                process Q(i in 0..1) { for (int n = 0; n < 10; n++) yield(); x = i; }
                """);
        CheckResult result =
                Checker.check(program, Defaults.forCheck(program), Set.of(Property.RACE_FREEDOM), FEW_STATES);
        assertThat(result.notes()).anyMatch(note -> note.contains("found by a hunt"));
        assertThat(result.counterexamples().get(Property.RACE_FREEDOM).leadIn())
                .filteredOn(Action.Take.class::isInstance)
                .hasSize(20);
    }

    @Test
    void findsARaceInTheMiddleOfALibraryCall() {
        String source = """
                import java.util.*;
                import java.util.concurrent.*;
                public class Main {
                    public static void main(String[] args) {
                        Map<Integer, Integer> map = new HashMap<>();
                        List<Integer> order = new ArrayList<>();
                        CyclicBarrier barrier = new CyclicBarrier(9);
                        for (int i = 0; i < 9; i++) {
                            int id = i;
                            new Thread(() -> {
                                synchronized (order) { order.add(id); }
                                try { barrier.await(); } catch (Exception e) { return; }
                                map.put(id, id);
                            }).start();
                        }
                    }
                }
                """;
        assertRace(
                JavaProgram.compile(
                        List.of(new SourceFile("Main.java", source)), List.of("Main.java"), LoadOptions.NONE),
                Verdict.VIOLATED);
    }
}
