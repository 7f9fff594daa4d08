package turnstile.check.story;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.check.CheckResult;
import turnstile.check.Counterexample;
import turnstile.check.Snippets;
import turnstile.check.SpinCheck;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.sim.Action;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Violation;

class StoryTest {
    private static Story story(String source, Property property) {
        CheckResult result = Snippets.check(source);
        return Story.of(result.traceOf(result.counterexamples().get(property)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        shared int x; process P(i in 0..1) { x++; } final x == 2; # assertions # P0's x = 1 from step 3 was lost: P1 had read x = 0 at step 2
        shared int x; queue q; process A { if (!x) sleep(q); } process B { x = 1; wakeup(q); } # deadlock-freedom # B's wakeup at step 3 found no sleeper
        mutex a, b; process A { mutex_lock(a); mutex_lock(b); mutex_unlock(b); mutex_unlock(a); } process B { mutex_lock(b); mutex_lock(a); mutex_unlock(a); mutex_unlock(b); } # deadlock-freedom # A sleeps on b (line 1) while holding a; b is held by B
        shared int l; process P(i in 0..1) { forever { noncritical; await !test_and_set(l); critical; l = 0; } } # starvation-freedom # P0 is overtaken for ever: P1 enters
        shared int t; process P(i in 0..1) { forever { noncritical; await t == i; critical; t = 1 - i; } } # deadlock-freedom # blocked by a process outside its critical region
        shared bool f[2]; process P(i in 0..1) { noncritical; f[i] = true; await !f[1 - i]; critical; f[i] = false; } # deadlock-freedom # P0 and P1 are both spinning
        machine memory = tso; shared int x, y; process A { x = 1; if (!y) critical; } process B { y = 1; if (!x) critical; } # mutual-exclusion # still in its store buffer
        shared int n = 1, taken; process P(i in 0..1) { if (n > 0) { assert fetch_and_add(taken, 1) == 0; n--; } } # assertions # P1 stops at line 1: assertion failed
        machine cores = 1, scheduler = priority; shared int n; queue q; process A priority 1 { sleep(q); } process B { if (n == 1) wakeup(q); } # deadlock-freedom # A sleeps on q (line 1), and nobody is left to wake it
        machine crashes = 1; mutex m; process P(i in 0..1) { mutex_lock(m); mutex_unlock(m); } # deadlock-freedom # crashed at step
        process P(i in 0..1) { disable_interrupts(); critical; } # mutual-exclusion # protects one core only
        """)
    void tellsTheFacts(String source, String property, String expected) {
        assertThat(String.join(" ", story(source, Property.parse(property)).diagnosis()))
                .contains(expected);
    }

    @Test
    void rowsShowOneStatementWithItsChanges() {
        Story story = story("shared int x, y;\nprocess A { y = 2; x++; assert x == 0; } // why", Property.ASSERTIONS);
        assertThat(story.rows()).extracting(Story.Row::statement).containsExactly("y = 2", "x++", "assert x == 0");
        assertThat(story.rows().get(1).effects()).containsExactly("reads x = 0", "x: 0 -> 1");
    }

    @Test
    void idleSpinningIsFolded() {
        Program program = Snippets.compile("shared int x, y; process A { await x == 1 || y == 1; }");
        RunResult result = Runner.run(program, Defaults.forRun(program), SpinCheck::isHopeless);
        assertThat(result.outcome().id()).isEqualTo("deadlock");
        assertThat(Story.of(result.trace()).rows()).singleElement().matches(row -> row.repeats() > 50);
    }

    @Test
    void aStepThatFaultsShowsItsStatement() {
        Story story = story("mutex m; process A { mutex_unlock(m); }", Property.ASSERTIONS);
        assertThat(story.rows()).extracting(Story.Row::statement).containsExactly("mutex_unlock(m)");
        assertThat(story.rows().get(0).effects()).containsExactly("fails");
    }

    @Test
    void aTimedWaitNeedsNobodyToWakeIt() {
        Program program = Snippets.compile("semaphore s = 0; process A { timed_down(s); }");
        Counterexample asleep = new Counterexample(
                Finding.of(Violation.ENDLESS), List.of(), List.of(new Action.Settle(), Action.Take.step(0)), List.of());
        assertThat(Waiting.explain(asleep.trace(program, Defaults.forCheck(program), Map.of()), 0))
                .containsExactly("A sleeps on s (line 1), until a wakeup comes or the time is up.");
    }
}
