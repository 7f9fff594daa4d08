package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.Words;
import turnstile.sim.IdleWords;
import turnstile.sim.Machine;
import turnstile.sim.trace.Replay;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** The reductions must change no result, on families that are symmetric, nearly symmetric and not. */
class ReductionsTest {
    private static final Set<Reduction> SHORTCUTS = EnumSet.of(
            Reduction.REGION_STEPS,
            Reduction.PARTIAL_ORDER,
            Reduction.SYMMETRY,
            Reduction.IDLE_WORDS,
            Reduction.STALE_WORDS);
    private static final SearchSettings SETTINGS = SearchSettings.defaults()
            .withMaxStates(Integer.getInteger("states", 6_000))
            .withThreads(1);
    private static final SearchSettings PLAIN = without(SHORTCUTS);
    private static final SearchSettings REDUCED = without(Set.of());

    /** A longer comparison: {@code -Dtries=100000}, perhaps with {@code -Dfirst=N} and {@code -Dstates=N}. */
    private static final int TRIES = Integer.getInteger("tries", 200);

    private static final int FIRST = Integer.getInteger("first", 0);

    private static SearchSettings without(Set<Reduction> reductions) {
        return SETTINGS.without(Sets.union(reductions, Set.of(Reduction.PLAIN_FIRST, Reduction.HUNT)));
    }

    static IntStream seeds() {
        return IntStream.range(FIRST, FIRST + TRIES);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void resultsAreThoseOfThePlainSearch(int seed) {
        String source = seed % 5 == 4 ? RandomPrograms.source(seed) : RandomFamilies.source(seed);
        Program program = Snippets.compile(source);
        Set<Property> all = Property.checkedByDefault(program);
        Set<Property> asked = switch (seed % 7) {
            case 0 ->
                Sets.filter(all, property -> property == Property.ASSERTIONS || property == Property.MUTUAL_EXCLUSION);
            case 1 -> Sets.union(all, Set.of(Property.RACE_FREEDOM));
            default -> all;
        };
        Options options = Defaults.forCheck(program);
        CheckResult plain = Checker.check(program, options, asked, PLAIN);
        SearchSettings settings =
                seed % 3 > 0 ? REDUCED : without(Set.of(Iterables.get(SHORTCUTS, seed / 3 % SHORTCUTS.size())));
        compare(plain, Checker.check(program, options, asked, settings), source);
        // These keep the runs that were found with joined steps.
        Checker.verdictsOnly(program, options, asked, settings)
                .counterexamples()
                .values()
                .forEach(found -> assertReal(plain.traceOf(found), source));
    }

    private static void compare(CheckResult plain, CheckResult reduced, String source) {
        reduced.counterexamples().values().forEach(found -> assertReal(reduced.traceOf(found), source));
        reduced.verdicts()
                .forEach((property, verdict) -> assertThat(
                                EnumSet.of(verdict, plain.verdicts().get(property)))
                        .as("%s%s", source, property)
                        .isNotEqualTo(EnumSet.of(Verdict.HOLDS, Verdict.VIOLATED)));
        if (plain.states() < SETTINGS.maxStates()) {
            assertThat(reduced.verdicts()).as(source).isEqualTo(plain.verdicts());
            plain.counterexamples()
                    .forEach((property, found) ->
                            compare(found, reduced.counterexamples().get(property), source));
        }
    }

    private static void compare(Counterexample plain, Counterexample reduced, String source) {
        if (plain.violation().property() == Property.DEADLOCK_FREEDOM) {
            assertThat(reduced.violation()).as(source).isEqualTo(plain.violation());
            assertThat(reduced.finding().inevitable())
                    .as(source)
                    .isIn(plain.finding().inevitable(), null);
        }
        if (EnumSet.of(Violation.COLLISION, Violation.ASLEEP, Violation.RACE).contains(plain.violation())) {
            assertThat(reduced.leadIn()).as(source).hasSameSizeAs(plain.leadIn());
        }
    }

    static void assertReal(Trace trace, String source) {
        assertThatCode(() -> Replay.verified(trace)).as(source).doesNotThrowAnyException();
        GeneratedProgramsTest.assertAllowedAndFair(trace, source);
    }

    @Test
    void someFamiliesAreSymmetricAndSomeAreNot() {
        List<Boolean> smaller = IntStream.range(0, 60)
                .mapToObj(RandomFamilies::source)
                .map(source -> Snippets.check(source, REDUCED).states()
                        < Snippets.check(source, without(Set.of(Reduction.SYMMETRY)))
                                .states())
                .toList();
        assertThat(Collections.frequency(smaller, true)).isBetween(20, 55);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            owner = i; assert owner != 0;          | true
            owner = i; await !flag[owner];            | true
            owner = pid(); assert owner >= 0;      | false
            owner = i; if (owner < i) flag[i] = 1; assert !flag[i]; | false
            flag[i] = true; assert !flag[1] ;      | false
            owner = i; assert owner != 2;          | false
            owner = i + 1; await !flag[owner - 1]; | false
            """)
    void aNumberThatIsOnlyANameLeavesTheFamilySymmetric(String body, boolean symmetric) {
        String source = "shared int owner; shared bool flag[5]; process P(i in 1..3) { flag[i] = false; " + body + " }";
        long plain = Snippets.check(source, without(Set.of(Reduction.SYMMETRY))).states();
        assertThat(Snippets.check(source, REDUCED).states() < plain).isEqualTo(symmetric);
    }

    @Test
    void aCrowdOfTwentyFourIsProved() {
        CheckResult result = Snippets.check("""
                semaphore door = 1, empty = 3, full = 0;
                shared int stored;
                invariant stored >= 0 && stored <= 3;
                process Producer(i in 1..12) { forever { down(empty); down(door); stored++; up(door); up(full); } }
                process Consumer(i in 1..12) { forever { down(full); down(door); stored--; up(door); up(empty); } }
                """, SearchSettings.defaults().withMaxStates(30_000));
        assertThat(result.overall()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void accessesUnderOneLockAreNotInterleaved() {
        String source =
                "shared int a, b; mutex m; process P { forever { mutex_lock(m); a = 1 - a; b = a; assert a == b; mutex_unlock(m); } } process Q { forever { mutex_lock(m); b = 0; mutex_unlock(m); } }";
        assertThat(Snippets.check(source, REDUCED).states())
                .isLessThan(Snippets.check(source, without(Set.of(Reduction.PARTIAL_ORDER)))
                        .states());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            forever { x = 0; yield(); n = x; }                              |                       | true  | HOLDS
            forever { x = 0; assert x < 2; }                                |                       | true  | VIOLATED
            forever { n = x; assert n >= 0; if (n == 1) x = 0; }            |                       | true  | HOLDS
            forever { assert x >= 0; if (any(0, 1) == 1) x = 0; yield(); }  |                       | true  | HOLDS
            forever { x = 0; yield(); n = x; }                              | invariant x >= 0;     | false | HOLDS
            x = 0; n = x;                                                   | final x >= 0;         | false | HOLDS
            forever { x = 0; yield(); n = x; }     | process R { assert x >= 0; }                   | false | HOLDS
            assert x >= 0; forever { x = 0; n = x; yield(); } | machine crashes = 1;                | false | HOLDS
            """)
    void aWordIsBlankedOnlyWhereNobodyWillSeeIt(String body, String more, boolean blanked, Verdict verdict) {
        Program program = Snippets.compile("shared int x, n; invariant n < 3; process P { " + body
                + " } process Q { x = any(1, 2); } " + Objects.requireNonNullElse(more, ""));
        Options options = Defaults.forCheck(program);
        Set<Property> asked = Set.of(Property.ASSERTIONS);
        Shortcuts shortcuts = Shortcuts.of(Machine.untimed(program, options), true, asked, IdleWords.none(), REDUCED);
        assertThat(shortcuts.hidesValues()).isEqualTo(blanked);
        assertThat(Checker.check(program, options, asked, REDUCED).overall()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sc", "tso", "safe"})
    void aTallyThatIsOnlyPrintedCostsNoStates(String memory) {
        String source = "machine memory = " + memory + "; shared int served; mutex m;"
                + " process P(i in 0..1) { forever { mutex_lock(m); served++; print(served); mutex_unlock(m); } }";
        assertThat(Snippets.check(source, SETTINGS).overall()).isEqualTo(Verdict.HOLDS);
        assertThat(Snippets.check(source, without(Set.of(Reduction.IDLE_WORDS))).overall())
                .isEqualTo(Verdict.UNKNOWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sc", "tso", "safe"})
    void aCycleThatOnlyCountsCanBeReplayed(String memory) {
        String source = "machine memory = " + memory + "; shared int tries, taken; process P(i in 0..1) { forever {"
                + " noncritical; while (test_and_set(taken) == 1) { tries++; tries++; } critical; taken = 0; } }";
        CheckResult result = Snippets.check(source, REDUCED.withMaxStates(100_000));
        assertThat(result.verdicts())
                .containsEntry(Property.STARVATION_FREEDOM, Verdict.VIOLATED)
                .doesNotContainValue(Verdict.UNKNOWN);
        result.counterexamples().values().forEach(found -> assertReal(result.traceOf(found), source));
    }

    @Test
    void whatOthersStoreInAStaleWordCostsNoStates() {
        Program program = Snippets.compile("""
                shared int x;
                process P { forever { x = 0; assert x < 9; for (int n = 0; n < 20; n++) yield(); } }
                process Q { forever x = any(1, 8); }
                """);
        Options options = Defaults.forCheck(program);
        Set<Property> asked = Set.of(Property.ASSERTIONS);
        assertThat(Checker.check(program, options, asked, REDUCED).states())
                .isLessThan(Checker.check(program, options, asked, without(Set.of(Reduction.STALE_WORDS)))
                                .states()
                        / 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sc", "tso", "safe"})
    void aSpinThatCountsIsNoDeadlock(String memory) {
        CheckResult result = Snippets.check(
                "machine memory = " + memory + "; shared int n; shared bool f;"
                        + " process A { while (!f) n++; } process B { await f; }",
                REDUCED);
        assertThat(result.verdicts())
                .containsEntry(Property.DEADLOCK_FREEDOM, Verdict.HOLDS)
                .containsEntry(Property.TERMINATION, Verdict.VIOLATED);
    }

    @Test
    void aSpinThatMayChangeAnIdleWordLeavesOnlyTheDeadlockUnknown() {
        CheckResult result =
                Snippets.check("shared int n; shared bool f; process A { while (!f) n = 3 * n + 1; }", REDUCED);
        assertThat(result.verdicts())
                .containsEntry(Property.ASSERTIONS, Verdict.HOLDS)
                .containsEntry(Property.DEADLOCK_FREEDOM, Verdict.UNKNOWN);
        assertThat(result.counterexamples()).doesNotContainKey(Property.DEADLOCK_FREEDOM);
        assertThat(result.notes()).anyMatch(note -> note.contains(Words.grouped(SETTINGS.maxStates() + 1) + " states"));
    }

    @Test
    void resultsOfASearchThatWasCutShortAreOnlyExamples() {
        assertThat(Snippets.check(
                                "shared int n; shared bool f; process A { while (!f) n++; } process B { f = true; }",
                                REDUCED)
                        .notes())
                .contains("Its result differs from run to run: n can end as 0, 1 and 2, for example.");
    }
}
