package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** A broken program is never called sound, and whatever was not checked is said. */
class VerdictsTest {
    private static final String CLOCK = " shared int beat; process Clock { forever beat = 1 - beat; }";
    private static final String BALANCE =
            "shared int balance = 100; process A { balance += 50; } process B { balance -= 20; }";
    private static final String LOCK_CYCLE = """
            mutex a, b;
            process A { lock(a); lock(b); unlock(b); unlock(a); }
            process B { lock(b); lock(a); unlock(a); unlock(b); }
            """;

    private static CheckResult check(String source, Property... properties) {
        return Snippets.check(source, SearchSettings.defaults(), properties);
    }

    private static Counterexample found(CheckResult result, Property property) {
        assertThat(result.verdicts()).containsEntry(property, Verdict.VIOLATED);
        return Objects.requireNonNull(result.counterexamples().get(property));
    }

    private static String diagnosis(CheckResult result, Property property) {
        return String.join(
                " ", Story.of(result.traceOf(found(result, property))).diagnosis());
    }

    @Test
    void aLockCycleIsADeadlockThoughAThirdProcessGoesOn() {
        CheckResult result = check(LOCK_CYCLE + CLOCK);
        assertThat(found(result, Property.DEADLOCK_FREEDOM).violation()).isEqualTo(Violation.STUCK);
        assertThat(diagnosis(result, Property.DEADLOCK_FREEDOM))
                .contains("A and B sleep for good. Clock can go on")
                .doesNotContain("daemon", "spins");
    }

    @Test
    void aStuckServerIsToldOfDaemons() {
        String server =
                "semaphore request = 0; process Client { up(request); } %s process Server { forever down(request); }";
        assertThat(diagnosis(check(server.formatted("") + CLOCK), Property.DEADLOCK_FREEDOM))
                .contains("If Server is a server", "'daemon process'");
        assertThat(check(server.formatted("daemon") + CLOCK).overall()).isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        queue q; process A { sleep(q); } # violated
        queue q; process A { sleep(q); } process B { forever wakeup(q); } # holds
        queue q; process A { timed_sleep(q); } # holds
        machine crashes = 1; queue q; process A { sleep(q); } # violated
        machine spurious = true; mutex m; condition c; process A { lock(m); wait(c, m); unlock(m); } # violated
        queue q; process A { sleep(q); } process B { forever assert beat == 0; } # holds
        dormant process C { forever beat = 1 - beat; } process A { spawn(C); join(C); } # holds
        """)
    void aSleeperIsStuckOnlyIfNoRunWakesItOrFails(String source, String verdict) {
        assertThat(check(source + CLOCK).verdicts().get(Property.DEADLOCK_FREEDOM))
                .extracting(Verdict::id)
                .isEqualTo(verdict);
    }

    @Test
    void aTryLockThatIsNeverReleasedIsADeadlock() {
        CheckResult result = check("""
                shared int taken;
                process P(i in 0..1) { forever { noncritical; if (!test_and_set(taken)) critical; } }
                """);
        assertThat(found(result, Property.DEADLOCK_FREEDOM).violation()).isEqualTo(Violation.SPINNING);
    }

    @Test
    void nobodyEntersAfterBreakingAnInvariant() {
        CheckResult result = check(
                "shared int x; invariant x == 0; process A { critical; } process B { x = 1; critical; }",
                Property.MUTUAL_EXCLUSION);
        assertThat(result.overall()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aProgramThatClaimsNothingIsShownTheLineThatWould() {
        assertThat(check(BALANCE).notes())
                .satisfiesExactly(
                        note -> assertThat(note).startsWith("The program claims nothing"),
                        note -> assertThat(note).contains("balance can end as 80, 130 and 150"),
                        note -> assertThat(note).endsWith("final balance == 130;"));
        assertThat(check(BALANCE + " final balance == 130;").overall()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aProgramWhoseClaimsAreAllCheckedNeedsNoNote() {
        assertThat(check("shared int x; process A { x = 1; } final x == 1;").notes())
                .isEmpty();
    }

    @Test
    void livenessThatWasNotAskedForIsNoted() {
        assertThat(check(LOCK_CYCLE + "invariant true;", Property.ASSERTIONS).notes())
                .containsExactly(
                        "Deadlock-freedom and termination were not asked for, so a process may still wait for ever.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        mutex m; process P(i in 0..1) { forever { lock(m); critical; unlock(m); } } # Liveness is not checked
        mutex m; process A { forever { noncritical; lock(m); critical; unlock(m); } } process B { lock(m); unlock(m); } # B has no 'noncritical'
        """)
    void livenessThatCannotBeCheckedIsNoted(String source, String note) {
        assertThat(check(source).notes()).singleElement().asString().startsWith(note);
    }

    @Test
    void runsThatAnAssertionCutsAreNoted() {
        CheckResult result =
                check("shared int x; process P(i in 0..1) { assert x == 1; critical; }", Property.MUTUAL_EXCLUSION);
        assertThat(result.overall()).isEqualTo(Verdict.HOLDS);
        assertThat(result.notes())
                .anySatisfy(note -> assertThat(note)
                        .contains("Some runs end early", "on mutual-exclusion", "Check the property 'assertions'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x = 1; # x = 2; # violated
        x = 1; # k = x; # violated
        fetch_and_add(x, 1); # k = x; # violated
        k = x; # k = x; # holds
        x = 1; # y = 1; # holds
        fetch_and_add(x, 1); # atomic x++; # holds
        fetch_and_add(x, 1); # assert x < 2; # holds
        lock(m); x++; unlock(m); # lock(m); x++; unlock(m); # holds
        """)
    void aRaceNeedsAWriteAndAPlainAccess(String first, String second, String verdict) {
        String source = "shared int x, y; mutex m; process A { int k; %s print(k); } process B { int k; %s print(k); }"
                .formatted(first, second);
        assertThat(check(source, Property.RACE_FREEDOM).overall().id()).isEqualTo(verdict);
    }

    @Test
    void aRaceIsSoughtOnRequestAndShowsBothAccesses() {
        String source = "shared int x;\nprocess A { x = 1; }\nprocess B { print(x); }";
        assertThat(check(source).verdicts()).doesNotContainKey(Property.RACE_FREEDOM);
        assertThat(diagnosis(check(source, Property.RACE_FREEDOM), Property.RACE_FREEDOM))
                .contains("A is about to write it at line 2: x = 1.", "B is about to read it at line 3: print(x).");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "machine cores = 1; shared int x; handler timer { x = 0; } process A { x++; }",
                "machine cores = 1, scheduler = priority; shared int x; process A priority 1 { pause(1); x++; } process B { x++; }"
            })
    void raceFreedomNamesItsLimitWhereOneTakesTheCoreOfAnother(String source) {
        CheckResult result = check(source, Property.RACE_FREEDOM);
        assertThat(result.overall()).isEqualTo(Verdict.HOLDS);
        assertThat(result.notes()).anyMatch(note -> note.contains("it can still spoil an update"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        semaphore a = 0, b = 0; process A { down(a); up(b); } process B { down(b); up(a); } # true
        queue q; process A { sleep(q); } process B { wakeup(q); } # false
        queue q; shared int x; process A { forever { x = 1 - x; if (any(0, 1)) sleep(q); } } # false
        queue q; shared int x; process A { sleep(q); } process B { forever x = 1 - x; } # true
        machine crashes = 1; queue q; process A { sleep(q); } # true
        """)
    void aDeadlockIsInevitableIfNoRunGetsBy(String source, boolean inevitable) {
        CheckResult result = check(source);
        assertThat(found(result, Property.DEADLOCK_FREEDOM).finding().inevitable())
                .isEqualTo(inevitable);
        assertThat(diagnosis(result, Property.DEADLOCK_FREEDOM))
                .contains(inevitable ? "is inevitable" : "is not inevitable");
    }

    @Test
    void aSearchThatStopsShortLeavesInevitabilityOpen() {
        CheckResult result = Snippets.check(
                "queue q; shared int n; process A { if (any(0, 1)) while (n < 5000) n++; sleep(q); }",
                SearchSettings.defaults().withMaxStates(100));
        assertThat(found(result, Property.DEADLOCK_FREEDOM).finding().inevitable())
                .isNull();
        assertThat(diagnosis(result, Property.DEADLOCK_FREEDOM)).doesNotContain("inevitable");
    }

    @ParameterizedTest
    @CsvSource({"500, 10000, holds", "501, 10000, violated", "500, 100, unknown", "501, 100, unknown", "3, 100, holds"})
    void onlyACompleteSearchRefutesAPossibility(int wanted, long states, String verdict) {
        CheckResult result = Snippets.check(
                "shared int n; process A { while (n < 500) n++; } possible n == " + wanted + ";",
                SearchSettings.defaults().withMaxStates(states),
                Property.POSSIBILITY);
        assertThat(result.overall().id()).isEqualTo(verdict);
    }

    @Test
    void theClaimThatNoRunMeetsIsNamed() {
        CheckResult result =
                check(BALANCE + "possible balance == 80, \"too little\"; possible balance == 0, \"broke\";");
        assertThat(diagnosis(result, Property.POSSIBILITY)).contains("broke").doesNotContain("too little");
    }

    @Test
    void starvingBesideUsefulWorkIsNoLivelock() {
        CheckResult result = check("""
                shared int busy, done;
                process Cleaner { forever { noncritical; await !test_and_set(busy); critical; busy = 0; } }
                process Worker { forever { await !test_and_set(busy); done = 1 - done; busy = 0; } }
                """);
        assertThat(diagnosis(result, Property.STARVATION_FREEDOM))
                .contains("Cleaner is trying for ever, and never enters, while Worker goes on working")
                .doesNotContainIgnoringCase("livelock");
    }

    @Test
    void givingWayToEachOtherForEverIsALivelock() {
        CheckResult result = check("""
                shared bool wants[2];
                process P(i in 0..1) {
                    noncritical;
                    wants[i] = true;
                    while (wants[1 - i]) { wants[i] = false; wants[i] = true; }
                    critical;
                    wants[i] = false;
                }
                """);
        assertThat(diagnosis(result, Property.DEADLOCK_FREEDOM)).startsWith("Livelock: P0 and P1");
    }

    @Test
    void aStarvedSleeperDoesNotSpin() {
        CheckResult result = check(
                "weak semaphore s = 1; process P(i in 0..2) { forever { noncritical; down(s); critical; up(s); } }");
        assertThat(diagnosis(result, Property.STARVATION_FREEDOM))
                .contains("sleeps on s")
                .doesNotContain("spins");
    }

    @Test
    void aFinalThatNoRunReachesIsSaidToBeUntested() {
        String source = "shared int x; daemon process D { %s x = 1 - x; } process A { x = 1; } final x >= 0;";
        assertThat(check(source.formatted("forever")).notes())
                .anyMatch(note -> note.startsWith("No 'final' was ever tested"));
        assertThat(check(source.formatted("")).notes()).isEmpty();
    }

    @Test
    void aProcessThatIsNeverSpawnedIsSaidToBeUnchecked() {
        String source = "shared int x; dormant process W { assert x == 0; } process Main { if (x == %d) spawn(W); }";
        assertThat(check(source.formatted(1)).notes()).contains("No run spawns W, so none of its code was checked.");
        assertThat(check(source.formatted(0)).notes()).isEmpty();
    }

    @Test
    void anInevitableDeadlockDoesNotDenyTheRunsThatFail() {
        CheckResult result = check("semaphore s = 0; process A { down(s); } process B { assert any(0, 1) == 0; }");
        assertThat(diagnosis(result, Property.DEADLOCK_FREEDOM))
                .contains("no run finishes, or keeps making progress, without one");
    }

    @Test
    void aRaceAfterATimeoutNamesTheAccess() {
        CheckResult result = check("""
         shared int x; semaphore s = 0;
         process A { x = 1; }
         process B {
             if (!timed_down(s))
                 x = 3;
         }
         """, Property.RACE_FREEDOM);
        assertThat(diagnosis(result, Property.RACE_FREEDOM)).contains("B is about to write it at line 5: x = 3.");
    }

    @Test
    void aBoundOnAThirdProcessHidesNoLockCycle() {
        String bounded = " shared int n; process T { forever { assume n < 3; n++; %s } }";
        assertThat(diagnosis(check(LOCK_CYCLE + bounded.formatted("")), Property.DEADLOCK_FREEDOM))
                .contains("A and B sleep for good");
        assertThat(check("semaphore s = 0; process A { down(s); }" + bounded.formatted("if (n == 9) up(s);"))
                        .overall())
                .isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        critical in r as 1 { critical in r as 2; }                                     # VIOLATED
        critical in r as 1 { critical in r as 1; }                                     # HOLDS
        lock(m); critical in r as 1 { critical in r as 2; } unlock(m);                 # HOLDS
        lock(m); critical in r as 1 { critical in r as 2; unlock(m); }                 # HOLDS
        lock(m); critical in r as 1 { critical in r as 2 { unlock(m); } }              # VIOLATED
        """)
    void whoeverIsInsideAsTwoKindsMustBeAlone(String body, Verdict verdict) {
        String source =
                "region r; mutex m; process A { " + body + " } process B { lock(m); critical in r as 1; unlock(m); }";
        assertThat(check(source).verdicts()).containsEntry(Property.MUTUAL_EXCLUSION, verdict);
    }

    @Test
    void aFailingTryIsToldInPlainWords() {
        CheckResult result =
                check("mutex m; process A { lock(m); } process P(i in 0..1) { join(A); while (!try_lock(m)) {} }");
        assertThat(diagnosis(result, Property.DEADLOCK_FREEDOM))
                .contains("where it does not get m")
                .doesNotContain("always does not");
    }
}
