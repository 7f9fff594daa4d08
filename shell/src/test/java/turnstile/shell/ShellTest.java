package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.shell.io.Console;
import turnstile.shell.repl.Repl;

class ShellTest {
    @TempDir
    Path folder;

    private String shell(String lines) throws IOException {
        StringWriter out = new StringWriter();
        Repl.piped(
                Console.plain(out, out, folder),
                Cli::execute,
                List.of(),
                new BufferedReader(new StringReader(lines.replace("; ", "\n"))));
        return out.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        load counter-race; step P0 2; stpe; mem count # did you mean 'step'?
        load counter-race; step P0 2; load nowhere; mem count # count = 1
        load counter-race; step P0 2; back; mem # count = 0
        load counter-race; step P0 2; goto 1; step P1 2; step P0; goto 4 # went on with the old value
        load counter-race -D ROUNDS=9; until count == 5; last count; mem # count = 4
        load counter-race -D ROUNDS=9; watch count; run; run # count changed from 1 to 2
        load peterson; break critical; run; ps # is at the breakpoint
        load set-then-test; step P0 2; step P1 2; why P0 # P0 spins at locks/set-then-test.turn
        load buffer-swapped-downs; step Consumer 2; hint # Try: schedule Producer
        load buffer-swapped-downs; step Consumer; check; step 3; waits # Producer -> exclu -> Consumer
        load store-buffering; step P0; check --memory tso; expect assertions holds # ok
        load store-buffering; set memory tso; step P0; buffers # P0: flag[0] = 1
        new mutex m; lock m A; lock m B; unlock m; queues # held by B
        load counter-race; spawn P0 Q 5; renice P1 7; kill P0; set cores 2; run; ps # crashed
        load spooler; raise printer; stepi; cores # printer
        load inversion-mutex; run 200; top # Cycles 0 to 200
        load inversion-mutex; run 200 # priority-inversion at cycle
        load peterson; run 500; stats # max-wait
        help back # Example: back 3
        """)
    void answers(String lines, String expected) throws IOException {
        assertThat(shell(lines)).contains(expected).doesNotContain("Exception");
    }

    @Test
    void goingBackGivesTheStateThatWasThere() throws IOException {
        String load = "load peterson --cores 2 --seed 3 --memory tso -D N=2; set memory sc; ";
        String direct = shell(load + "run 77776; ps; mem; cores");
        String back = shell(load + "run 300000; goto 77778; back; ps; mem; cores");
        assertThat(back).endsWith(direct.substring(direct.indexOf("pid")));
    }

    @Test
    void aSavedRunKeepsItsChangesByHand() throws IOException {
        String views = shell(
                "load semaphore-mutex; run 90; new semaphore t 0; spawn P0 Q; down t Q; run 40; save a.trace; ps; queues");
        assertThat(shell("open a.trace; ps; queues")).endsWith(views.substring(views.indexOf("pid  name")));
        assertThat(Terminal.type(folder, "replay a.trace").exit()).isZero();
    }

    @Test
    void aHistoryIsALab() throws IOException {
        shell("load counter-race; oops; step P0 2; expect count == 1; history mine.lab");
        assertThat(Terminal.type(folder, "lab mine.lab").out()).contains("1 of 1 expectation met");
    }
}
