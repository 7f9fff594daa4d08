package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;
import turnstile.lang.LoadOptions;
import turnstile.lang.c.CProgram;
import turnstile.lang.c.parse.CSources;
import turnstile.lang.java.JavaProgram;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Leaving threads of Java and C without names must change no result. */
class TwinsTest {
    private static final SearchSettings SETTINGS = SearchSettings.defaults()
            .withMaxStates(Integer.getInteger("states", 3_000))
            .withThreads(1)
            .without(Set.of(Reduction.PLAIN_FIRST, Reduction.HUNT));

    /** A longer comparison: {@code -Dtries=5000}, perhaps with {@code -Dfirst=N} and {@code -Dstates=N}. */
    private static final int TRIES = Integer.getInteger("tries", 50);

    private static final int FIRST = Integer.getInteger("first", 0);

    private static final String COUNTER = """
            #include <assert.h>
            #include <pthread.h>
            #include <semaphore.h>
            #include <stdlib.h>
            #define N %d
            int count, done[N]; pthread_mutex_t m; sem_t s; pthread_t t[N], ticker; char *big;
            void *tick(void *p) { for (int on = 0;; on = !on) { pthread_mutex_lock(&m); pthread_mutex_unlock(&m); } }
            void *work(void *p) {
              int id = *(int *) p;
              pthread_mutex_lock(&m); int ticket = count++; pthread_mutex_unlock(&m);
              %s
              return 0;
            }
            int main() {
              int ids[N]; sem_init(&s, 0, 0); big = malloc(300000);
              for (int i = 0; i < N; i++) { ids[i] = i; pthread_create(&t[i], 0, work, &ids[i]); }
              %s
            }
            """;

    private static final String JOIN_ALL = "for (int i = 0; i < N; i++) pthread_join(t[i], 0);";

    private static Program compile(String file, String source) {
        List<SourceFile> files = List.of(new SourceFile(file, source));
        return file.endsWith(".c")
                ? CProgram.compile(
                        CSources.of(files), LoadOptions.NONE.with(new LoadOptions.Launch("", "abc", "", List.of())))
                : JavaProgram.compile(files, List.of(file), LoadOptions.NONE);
    }

    private static CheckResult check(Program program, SearchSettings settings) {
        return Checker.check(program, Defaults.forCheck(program), Set.of(), settings);
    }

    static IntStream seeds() {
        return IntStream.range(FIRST, FIRST + TRIES);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void resultsAreThoseOfTheSearchWithNames(int seed) {
        RandomTwins generator = new RandomTwins(seed);
        String source = seed % 5 == 4 ? generator.inJava() : generator.inC();
        Program program = compile(seed % 5 == 4 ? "Main.java" : "main.c", source);
        Options options = Defaults.forCheck(
                program, seed % 11 == 0 ? Options.NONE.with(MachineOption.SPURIOUS, true) : Options.NONE);
        SearchSettings settings = seed % 13 == 0 ? SETTINGS.without(Set.of(Reduction.PARTIAL_ORDER)) : SETTINGS;
        compare(program, options, settings, source);
    }

    private static CheckResult compare(Program program, Options options, SearchSettings settings, String source) {
        CheckResult named = Checker.check(program, options, Set.of(), settings.without(Set.of(Reduction.SYMMETRY)));
        CheckResult twins = Checker.check(program, options, Set.of(), settings);
        twins.counterexamples().values().forEach(found -> ReductionsTest.assertReal(twins.traceOf(found), source));
        twins.verdicts()
                .forEach((property, verdict) -> assertThat(
                                EnumSet.of(verdict, named.verdicts().get(property)))
                        .as("%s%s", source, property)
                        .isNotEqualTo(EnumSet.of(Verdict.HOLDS, Verdict.VIOLATED)));
        Counterexample one = named.counterexamples().get(Property.DEADLOCK_FREEDOM);
        Counterexample other = twins.counterexamples().get(Property.DEADLOCK_FREEDOM);
        if (one != null && other != null && one.finding().inevitable() != null) {
            assertThat(other.finding().inevitable())
                    .as(source)
                    .isIn(one.finding().inevitable(), null);
        }
        return twins;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            done[id] = ticket;             | ALL assert(done[0] != N - 1);                       | assertions
            assert(id != 2 + ticket); | ALL                                                 | assertions
            done[id] = 1;                  | pthread_join(t[0], 0); assert(done[1] < 2); ALL     | race-freedom
            done[id] = 1;                  | ids[2] = 2; ALL                                     | race-freedom
            if (!ticket) sem_wait(&s);     | pthread_join(t[1], 0); sem_post(&s); ALL            | deadlock-freedom termination
            if (!ticket) sem_wait(&s);     | pthread_create(&ticker, 0, tick, 0); pthread_join(t[1], 0); sem_post(&s); | deadlock-freedom
            done[id] = 1;                  | ALL free(big); big = 0; big = malloc(300000);       |
            done[id] = 1;                  | pthread_join(t[2], 0); assert(done[2]); ALL         |
            """)
    void whatTellsTwinsApartIsStillSeen(String work, String main, String violated) {
        assertViolates("main.c", COUNTER.formatted(3, work, main.replace("ALL", JOIN_ALL)), violated);
    }

    private static void assertViolates(String file, String source, String violated) {
        Program program = compile(file, source);
        CheckResult result = compare(program, Defaults.forCheck(program), SETTINGS, source);
        assertThat(result.verdicts().values()).doesNotContain(Verdict.UNKNOWN);
        assertThat(result.counterexamples().keySet().stream().map(Property::id).collect(Collectors.joining(" ")))
                .isEqualTo(violated == null ? "" : violated);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count();                                                  | new Thread(() -> { join(a); join(b); assert count() == 2; }).start(); a.start(); b.start(); | assertions
            if (count() == 1) assert main.getPriority() == 5;         | a.start(); b.start(); a.join(); main.setPriority(7); b.join();                               | assertions
            if (count() == 0) main.interrupt();                       | a.start(); b.start(); try { a.join(); } catch (InterruptedException e) { assert count() != 1; } | assertions
            never.acquireUninterruptibly();                           | a.setDaemon(true); b.setDaemon(true); a.start(); b.start(); new Thread(() -> { while (true) flip(); }).start(); a.join(); | deadlock-freedom
            """)
    void whatNoRaceShowsIsStillSeen(String work, String main, String violated) {
        String source = """
                public class Main {
                  static final Thread main = Thread.currentThread();
                  static final java.util.concurrent.Semaphore never = new java.util.concurrent.Semaphore(0);
                  static int count;
                  static synchronized int count() { return count++; }
                  static synchronized void flip() { count = count == 0 ? 1 : 0; }
                  static void join(Thread t) { try { t.join(); } catch (InterruptedException e) {} }
                  public static void main(String[] args) throws Exception {
                    Runnable work = () -> { %s };
                    Thread a = new Thread(work), b = new Thread(work);
                    %s
                  }
                }
                """.formatted(work, main);
        assertViolates("Main.java", source, violated);
    }

    @Test
    void twentyThreadsOfCAreProved() {
        Program program =
                compile("main.c", COUNTER.formatted(20, "done[id] = 1;", JOIN_ALL + "assert(count == N && done[7]);"));
        assertThat(check(program, SETTINGS).overall()).isEqualTo(Verdict.HOLDS);
        assertThat(check(program, SETTINGS.without(Set.of(Reduction.SYMMETRY))).overall())
                .isEqualTo(Verdict.UNKNOWN);
    }

    @Test
    void aSearchThatGrowsGivesWayToTwins() {
        Program program = compile("main.c", COUNTER.formatted(20, "done[id] = 1;", JOIN_ALL));
        CheckResult result = check(program, SearchSettings.defaults().withMaxStates(10_000));
        assertThat(result.overall()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void twoFamiliesOfJavaAreProved() {
        Program program = compile("Main.java", """
                import java.util.concurrent.Semaphore;
                public class Main {
                  static final Semaphore full = new Semaphore(0);
                  public static void main(String[] args) throws Exception {
                    Thread[] all = new Thread[10];
                    for (int i = 0; i < all.length; i++) {
                      all[i] = new Thread(i % 2 == 0 ? () -> full.release() : () -> full.acquireUninterruptibly());
                      all[i].start();
                    }
                    for (Thread each : all) each.join();
                    assert full.availablePermits() == 0;
                  }
                }
                """);
        assertThat(check(program, SETTINGS.withMaxStates(10_000)).overall()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void theResultDoesNotDependOnTheNumberOfThreads() {
        Program program = compile(
                "main.c",
                COUNTER.formatted(
                        12,
                        "int late = ticket > 0; sem_post(&s); sem_wait(&s); done[id] = late;",
                        JOIN_ALL + "assert(done[N - 1]);"));
        CheckResult alone = check(program, SETTINGS.withMaxStates(100_000));
        CheckResult together = check(program, SETTINGS.withMaxStates(100_000).withThreads(3));
        assertThat(alone.verdicts()).containsEntry(Property.ASSERTIONS, Verdict.VIOLATED);
        assertThat(together.states()).isEqualTo(alone.states()).isGreaterThan(3_000);
        assertThat(together.counterexamples()).isEqualTo(alone.counterexamples());
    }
}
