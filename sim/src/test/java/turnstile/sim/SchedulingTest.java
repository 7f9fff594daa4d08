package turnstile.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.Interrupt;
import turnstile.sim.run.Outcome;
import turnstile.sim.run.RunResult;

/** Timed runs whose order of output shows what the kernel did. */
class SchedulingTest {

    private static String printed(String source, String... options) {
        return String.join(", ", Runs.run(source, options).output());
    }

    @Test
    void severalDonorsWakeInOrderOfPriority() {
        assertThat(printed("""
                mutex inherit m;
                process Low priority 1 { lock(m); work(50); print("low", get_priority()); unlock(m); print("low", get_priority()); }
                process D(i in 2..3) priority i { pause(5 * i); lock(m); print("donor", i); unlock(m); }
                """)).isEqualTo("low 3, donor 3, donor 2, low 1");
    }

    @Test
    void anAssertionMayReadThePriority() {
        assertThat(Runs.run("process A priority 2 { assert get_priority() == 2; }")
                        .outcome())
                .isEqualTo(Outcome.FINISHED);
        assertThat(Runs.run("process A priority 3 { assert get_priority() == 2; }")
                        .outcome())
                .isEqualTo(Outcome.VIOLATION);
    }

    @Test
    void eachUnlockEndsOnlyItsOwnDonation() {
        assertThat(printed("""
                mutex inherit a, b;
                process Low priority 1 { lock(a); lock(b); work(50); print(get_priority()); unlock(b); print(get_priority()); unlock(a); print(get_priority()); }
                process A priority 2 { pause(5); lock(a); print("a"); }
                process B priority 3 { pause(15); lock(b); print("b"); }
                """)).isEqualTo("3, b, 2, a, 1");
    }

    @Test
    void aDonationPassesDownAChain() {
        assertThat(printed("""
                mutex inherit m[5];
                process Low { lock(m[0]); work(200); print("low", get_priority()); unlock(m[0]); print("low", get_priority()); }
                process T(i in 1..4) priority 2 * i { pause(20 * i); lock(m[i]); lock(m[i - 1]); print(i, get_priority()); unlock(m[i - 1]); unlock(m[i]); }
                process Interloper priority 7 { pause(100); print("interloper"); }
                """)).isEqualTo("low 8, 1 8, 2 8, 3 8, 4 8, interloper, low 0");
    }

    @Test
    void aBaseLoweredWhileBoostedCountsAfterTheUnlock() {
        assertThat(printed("""
                mutex inherit m;
                process Low priority 3 { lock(m); work(30); set_priority(1); print(get_priority()); unlock(m); print(get_priority()); }
                process High priority 5 { pause(5); lock(m); print("high"); }
                """)).isEqualTo("5, high, 1");
    }

    @Test
    void aBoostedSleeperWakesFirstFromASemaphore() {
        assertThat(printed("""
                mutex inherit m; semaphore s = 0;
                process Low priority 1 { lock(m); down(s); print("low"); unlock(m); print("low ends"); }
                process Medium priority 3 { down(s); print("medium"); }
                process High priority 5 { pause(20); lock(m); print("high"); up(s); }
                process Main { pause(50); up(s); print("main"); }
                """)).isEqualTo("low, high, medium, low ends, main");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        priority # B, B, B, A, A, A
        fcfs # A, A, A, B, B, B
        round-robin # A, B, A, B, A, B
        """)
    void aPolicyDecidesTheOrder(String policy, String expected) {
        String source =
                "process A { for (int k = 0; k < 3; k++) { print(\"A\"); work(100); } } process B priority 1 { for (int k = 0; k < 3; k++) { print(\"B\"); work(100); } }";
        assertThat(printed(source, "scheduler=" + policy, "quantum=100")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"priority, ''", "ageing, low", "random, low", "mlfq, low"})
    void onlyStrictPriorityStarves(String policy, String expected) {
        assertThat(printed(
                        "daemon process Hog priority 9 { forever work(9); } process Low { print(\"low\"); }",
                        "scheduler=" + policy,
                        "cycles=5000"))
                .isEqualTo(expected);
    }

    @Test
    void feedbackFavoursWhoeverSleeps() {
        String source =
                "daemon process Hog(i in 1..3) { forever work(9); } process Typist { for (int k = 0; k < 10; k++) pause(200); }";
        assertThat(Runs.run(source, "scheduler=mlfq").cycles())
                .isLessThan(Runs.run(source, "scheduler=round-robin").cycles());
    }

    @Test
    void aContextSwitchCostsCyclesButNoInstructions() {
        RunResult result = Runs.run("process P(i in 0..2) { work(5); }", "switch-cost=10");
        assertThat(result.cycles() - result.instructions()).isEqualTo(20);
    }

    @Test
    void aWokenProcessPreemptsTheLowestAtOnce() {
        String source = """
                semaphore s = 0;
                process High priority 5 { down(s); work(5); }
                process Waker priority 3 { work(20); up(s); work(50); }
                process Low priority 1 { work(100); }
                """;
        MachineObserver observer = mock(MachineObserver.class);
        Runs.run(source, "", simulation -> simulation.machine().observe(observer), "cores=2");
        verify(observer).interruptEntered(0, Interrupt.RESCHEDULE, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        process P(i in 0..1) { disable_interrupts(); critical work(200); } # 1 # finished
        process P(i in 0..1) { disable_interrupts(); critical work(200); } # 2 # violation
        process P(i in 0..1) core 1 { disable_interrupts(); critical work(200); } # 2 # finished
        """)
    void interruptsOffProtectsOneCore(String source, int cores, String outcome) {
        String program = "machine cores = " + cores + "; " + source;
        assertThat(Runs.run(program).outcome().id()).isEqualTo(outcome);
    }

    @Test
    void aMaskedInterruptStaysPending() {
        assertThat(printed("""
                handler printer { print("handler"); }
                process P { mask_interrupt(printer); printer_write(7); work(300); print("unmasking"); unmask_interrupt(printer); print("after"); }
                """)).isEqualTo("printer: 7, unmasking, handler, after");
    }

    @Test
    void timerAndInterProcessorHandlersWakeSleepers() {
        String source =
                "machine cores = 2; semaphore s = 0; binary semaphore t = 0; handler ipi { up(s); } handler timer { up(t); } process P { send_ipi(1); down(s); down(t); }";
        assertThat(Runs.run(source).outcome().id()).isEqualTo("finished");
    }
}
