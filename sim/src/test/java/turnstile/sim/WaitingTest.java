package turnstile.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.SourceFile;
import turnstile.sim.run.Outcome;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.trace.TraceFile;

/** Timed waits, tries and joins, in a run and in its saved trace. */
class WaitingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            print(timed_down(s), permits(s));                                  @ skip;                  @ 0 0
            spawn(B); print(timed_down(s), permits(s));                        @ up(s);                 @ 1 0
            spawn(B); int got = timed_down(s); join(B); print(got, permits(s)); @ pause(900); up(s);    @ 0 1
            int got = timed_down(debt); up(debt, 2); print(got, try_down(debt)); @ skip;                @ 0 1
            spawn(B); print(timed_down(debt), permits(debt));                  @ up(debt);              @ 0 0
            spawn(B); join(B); print(try_lock(m));                             @ lock(m);               @ 0
            spawn(B); join(B); print(try_lock(m));                             @ lock(m); unlock(m);    @ 1
            """)
    void printsTheSameWhenReplayed(String parent, String child, String printed) {
        RunResult result = Runs.run("semaphore s = 0, debt = -1; mutex m; process A { " + parent
                + " } dormant process B { " + child + " }");
        assertThat(result.outcome()).isEqualTo(Outcome.FINISHED);
        assertThat(result.output()).containsExactly(printed);
        SourceFile saved = new SourceFile("t.trace", TraceFile.write(result.trace()));
        assertThat(Runner.replay(TraceFile.read(saved)).output()).containsExactly(printed);
    }
}
