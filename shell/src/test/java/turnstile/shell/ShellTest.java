package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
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

    /** What the last line prints, so that nothing that an earlier one printed can meet an expectation. */
    private String lastAnswer(String lines) throws IOException {
        int last = lines.lastIndexOf("; ");
        String before = last < 0 ? "" : shell(lines.substring(0, last));
        assertThat(before).as("what leads up to the last line").doesNotContain("turnstile:");
        return shell(lines).substring(before.length());
    }

    private static String squeezed(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        load counter-race; stpe # did you mean 'step'?
        load counter-race; step P0 2; back; mem # count = 0
        load counter-race; step P0 2; goto 1; step P1 2; step P0; goto 4 # P1's count = 1 from step 3 was lost
        load counter-race -D ROUNDS=9; until count == 5; last count; mem # count = 4
        load counter-race; until count == 1 and deadlock # 'run' stops at a deadlock by itself
        load set-then-test; step P0 2; step P1 2; why P0 # P0 spins at locks/set-then-test.turn
        load buffer-swapped-downs; step Consumer 2; hint # Try: schedule Producer
        load buffer-swapped-downs; step Consumer; check; step 3; waits # Producer -> exclu -> Consumer
        load store-buffering; set memory tso; step P0; buffers # P0: flag[0] = 1
        new mutex m; lock m A; lock m B; unlock m; queues # m mutex held by B
        load counter-race; spawn P0 Q 5; renice P1 7; kill P0; set cores 2; run; ps # P0 crashed 0 1 P1 finished 7 2 Q finished 5
        load spooler; raise printer; cores # 0 idle printer
        load spooler; raise printer; stepi; cores # 0 printer pc=
        load inversion-mutex; run 200; top # Cycles 0 to 200
        load inversion-mutex; run 200 # priority-inversion at cycle 22
        load counter-race; run; stats # P1 11 0 11 0 1
        help back # Example: back 3
        help edit # Example: edit
        load spooler; step; ps # B running 0
        load spooler --cores 2; step; ps # B asleep on m
        load counter-race --cores 2; stepi; ps # P1 running on core 1
        load spooler; run; gantt # BBBBBBBBBBBAAAAAAAAAAA Cycles 0 to 22.
        load inversion-mutex; run 30; gantt # L = Low, M = Medium, H = High
        """)
    void answers(String lines, String expected) throws IOException {
        assertThat(squeezed(lastAnswer(lines))).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        load counter-race; step; raise timer; step # cycle 4 [kernel] interrupt 0, timer cycle 4 [kernel] P0 leaves the core: the timer has ended its slice cycle 4 [kernel] P1 gets the core: same priority as P0, but queued first cycle 7 P1
        load inversion-mutex; step 3; step # cycle 11 High 12 mutex_lock(bus) system call mutex_lock, sleeps on bus cycle 11 [kernel] High leaves the core: it is blocked on bus
        load inversion-mutex; step 4; step # cycle 22 Medium ends its pause
        load inversion-mutex; run 30; goto 22; step # cycle 22 [kernel] Medium gets the core: its priority 2 beats Low's 1
        load inversion-mutex --policy fcfs; step 9; step # Medium 21 work(10) computes alone
        load inversion-mutex; run 30; goto 5; step # cycle 5 Low 13 work(40) computes alone
        load spooler; raise printer; stepi # cycle 0 [kernel] interrupt 1, printer cycle 0 printer starts on a free core
        load spooler; schedule Daemon*7 done:printer irq:printer@A; step printer # [kernel] A gets the core: the handler has returned
        set cores 2; back; step # step 1 by hand: set cores 2
        new semaphore s 0; run 1; down s A # step 3 A system call down by hand, s: 0 -> -1, sleeps on s step 3 [kernel] A leaves the core: it is blocked on s
        """)
    void steppingSaysWhatTheKernelDoesAndWhen(String lines, String expected) throws IOException {
        assertThat(squeezed(lastAnswer(lines))).contains(expected);
    }

    @Test
    void whoeverPlaysTheSchedulerIsNotToldOfTheirOwnSwitches() throws IOException {
        assertThat(lastAnswer("load peterson; schedule P0*3 P1*3 P0*5").lines())
                .hasSize(11)
                .allMatch(line -> line.startsWith("step"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "next", "step 1"})
    void aStepIsNeverSilent(String step) throws IOException {
        for (String start : List.of("ps", "load spooler --switch-cost 3", "load inversion-mutex; run 60; goto 0")) {
            for (int taken = 0; taken < 30; taken++) {
                assertThat(lastAnswer(start + ("; " + step).repeat(taken + 1))).isNotBlank();
            }
        }
    }

    /** Stored labs count on these. */
    @ParameterizedTest
    @CsvSource({
        "step 5, 213",
        "step 12, 1620",
        "next 9, 10",
        "run 50; goto 3; step 4, 7",
        "step High; raise timer; stepi 2, 4"
    })
    void stepsGoAsFarAsEver(String moves, int position) throws IOException {
        assertThat(lastAnswer("load inversion-mutex; " + moves + "; run 0")).contains("Step " + Text.grouped(position));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        load inversion-inherit; run 15; pcb High # state blocked (asleep) waits for the mutex bus, which Low holds
        load inversion-inherit; run 15; pcb Low # state running holds bus priority 3 (base 1) core 0, with a slice that ends at cycle 62
        load counter-race; pcb P1 # state ready waits for a core, in place 2 of 2 in the ready queue
        load counter-race; run; pcb P0 # state terminated (finished)
        load buffer-swapped-downs; step Consumer 2; pcb Consumer # waits for an up of the semaphore full
        load spooler; pcb printer # an interrupt handler state blocked (idle) waits for its interrupt
        set policy mlfq; run 51; pcb A # level 1
        """)
    void aControlBlockHasTheTextbooksState(String lines, String expected) throws IOException {
        assertThat(squeezed(lastAnswer(lines))).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        load inversion-mutex; run 15; expect Low is running and Low is ready # ok
        load inversion-mutex; run 15; expect High is blocked and Medium is blocked and High is asleep # ok
        load inversion-mutex; run 30; expect Low is running # no: Low is ready
        load inversion-mutex; run 15; expect Low is blocked # no: Low is running
        load counter-race; step P0 2; expect P0 is terminated # ok
        load peterson; step P0 2; expect P1 is trying # no: P1 is noncritical
        load peterson; step P0 2; expect flag[0] == true and P0 is trying and inside <= 0 # ok
        load store-buffering; step P0; check --memory tso; expect assertions holds # ok
        load store-buffering; check --memory tso; expect assertions holds # no: assertions violated
        load store-buffering; expect assertions holds # no: assertions was not checked
        """)
    void expects(String lines, String expected) throws IOException {
        assertThat(lastAnswer(lines).strip()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        load counter-race -D ROUNDS=9; watch count; run; run # count changed from 1 to 2
        load peterson; watch flag; run # guard.flag[1] changed from false to true
        load peterson; watch flag[0]; run # guard.flag[0] changed from false to true
        load peterson; watch inside; run # inside changed from 0 to 1
        load spooler; watch jobs; run # jobs changed from 3 to 4
        load spooler; break m; run # m changed from free to held by B
        load inversion-mutex; run 5; watch Low; run # Low changed from running to ready
        load peterson; break critical; run # P1 is at the breakpoint 17
        load peterson; break line 17; run # P1 is at the breakpoint 17
        load peterson; break peterson:12; run # P1 is at the breakpoint peterson:12
        load peterson; break locks/peterson.turn:12; run # P1 is at the breakpoint peterson:12
        load spooler; break spooler.turn:20; run # B is at the breakpoint 20
        load spooler; break 1 # there is no code at 1
        load spooler; watch job # did you mean 'jobs'?
        load spooler; watch slot[10] # the last of slot is slot[9]
        load spooler; step; print m # m = held by B
        load spooler; run; last jobs; print jobs # jobs = 5
        load spooler; run; last m; last m; print m # m = held by A
        load peterson; run 20; last flag # Step 4 of 20
        load spooler; break 20; load spooler-race; break # There are no breakpoints
        load spooler; break 20; reload; run # B is at the breakpoint 20
        """)
    void stopsTakeEveryName(String lines, String expected) throws IOException {
        assertThat(squeezed(lastAnswer(lines))).contains(expected);
    }

    @Test
    void knowsOfJoinsRegionsAndTables() throws IOException {
        Files.writeString(folder.resolve("a.turn"), """
                shared int grid[2][2];
                region room;
                dormant process Child { critical in room { grid[1][0] = 7; } }
                process Parent { spawn(Child); join(Child); }
                """);
        assertThat(squeezed(lastAnswer("load a.turn; pcb Child"))).contains("state new waits for another process");
        assertThat(lastAnswer("load a.turn; step 2")).contains("Parent leaves the core: it is blocked in a join");
        assertThat(lastAnswer("load a.turn; step 2; pcb Parent")).contains("the end of Child");
        assertThat(lastAnswer("load a.turn; watch room; run; pcb Child")).contains("inside room");
        assertThat(lastAnswer("load a.turn; watch grid[1][0]; run")).contains("grid[1][0] changed from 0 to 7");
    }

    @Test
    void aLineThatFailsLeavesTheRunAsItWas() throws IOException {
        assertThat(shell("load counter-race; step P0 2; load nowhere; step P0; mem count"))
                .contains("no file or bundled program 'nowhere'", "P0 cannot take a step")
                .endsWith("count = 1\n");
    }

    @Test
    void labsRunInASessionOfTheirOwn() throws IOException {
        assertThat(shell("load counter-race; init lost-wakeup work; lab work/lost-wakeup.lab; mem; history"))
                .containsPattern("(\\d+) of \\1 expectations met")
                .endsWith("count = 0\nload counter-race\nmem\n");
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
