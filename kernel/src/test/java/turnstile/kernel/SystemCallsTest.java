package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.InOrder;
import turnstile.hw.Fault;

class SystemCallsTest {
    private static final int QUEUE = 0;
    private static final int MUTEX = 1;
    /** The second element of the array of semaphores. */
    private static final int SEMAPHORE = 3;

    /** A runs the code, and B and C wait behind it. */
    private static Booted boot(String... code) {
        return new Booted(
                ".queue q | .mutex m | .semaphore s[2] | .shared zero, one = 1",
                ".process A",
                String.join("\n", code),
                ".process B at spin",
                ".process C at spin");
    }

    private static Booted withTwoSleepers(String code) {
        Booted booted = boot(code);
        booted.kernel.queues().sleep(booted.process("C"), QUEUE);
        booted.kernel.queues().sleep(booted.process("B"), QUEUE);
        return booted;
    }

    @Test
    void semaphoreCallsGoToTheSyncModule() {
        Booted booted = boot("MOVE R1, #1 | TRAP down, s[R1] | TRAP up, s[R1] | TRAP permits, R0, s[R1]");
        when(booted.semaphores.count(SEMAPHORE)).thenReturn(-2);
        booted.run(4);
        InOrder order = inOrder(booted.semaphores);
        order.verify(booted.semaphores).down(booted.process("A"), SEMAPHORE);
        order.verify(booted.semaphores).up(SEMAPHORE);
        assertThat(booted.register("A", 0)).isEqualTo(-2);
    }

    @Test
    void mutexCallsGoToTheSyncModule() {
        Booted booted = boot("TRAP mutex_lock, m | TRAP mutex_unlock, m");
        booted.run(2);
        InOrder order = inOrder(booted.mutexes);
        order.verify(booted.mutexes).lock(booted.process("A"), MUTEX);
        order.verify(booted.mutexes).unlock(booted.process("A"), MUTEX);
    }

    @Test
    void aSleeperLeavesItsCoreAndWillGoOnAfterTheTrap() {
        Booted booted = boot("TRAP sleep, q");
        booted.kernel.betweenCycles();
        EventLog log = booted.watch();
        assertThat(booted.run(2)).isEqualTo("AB");
        assertThat(log.lines())
                .containsExactly("A calls SLEEP 0", "A leaves 0 STOPPED", "A RUNNING -> ASLEEP", "B gets 0 CHOSEN");
        assertThat(booted.process("A").sleepsOn()).isEqualTo(QUEUE);
        assertThat(booted.process("A").pc())
                .isEqualTo(booted.process("A").task().entry() + 1);
    }

    @ParameterizedTest
    @CsvSource({"sleep, ASLEEP", "timed_sleep, DOZING"})
    void aSleepLetsGoOfItsGuardInTheSameStep(String call, ProcessState state) {
        Booted word = boot("TRAP " + call + ", q, one");
        word.run(1);
        assertThat(word.hardware.memory().peek(1)).isZero();
        assertThat(word.stateOf("A")).isEqualTo(state);

        Booted mutex = boot("TRAP " + call + ", q, m");
        mutex.run(1);
        verify(mutex.mutexes).unlock(mutex.process("A"), MUTEX);
        assertThat(mutex.stateOf("A")).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({"zero, RUNNING", "one, ASLEEP"})
    void sleepIfTestsTheWord(String word, ProcessState state) {
        Booted booted = boot("TRAP sleep_if, q, " + word);
        booted.run(1);
        assertThat(booted.stateOf("A")).isEqualTo(state);
    }

    @Test
    void aTimedSleepEndsAfterAHundredCycles() {
        Booted booted = new Booted(".queue q", ".process A | TRAP timed_sleep, q");
        EventLog log = booted.watch();
        assertThat(booted.run(101)).isEqualTo("A" + ".".repeat(99) + "A");
        assertThat(log.containing("wakes")).containsExactly("A wakes on 0 TIMEOUT");
    }

    @Test
    void aWakeupCancelsTheTimeout() {
        Booted booted = new Booted(
                ".queue q", ".process A | TRAP timed_sleep, q | TRAP sleep, q", ".process B | TRAP wakeup, q");
        assertThat(booted.run(120)).isEqualTo("ABBA" + ".".repeat(116));
    }

    @Test
    void wakeupReadiesOneSleeperAndKeepsTheCore() {
        Booted booted = withTwoSleepers("TRAP wakeup, q | TRAP waiting, R0, q");
        assertThat(booted.run(2)).isEqualTo("AA");
        assertThat(booted.readyQueue()).containsExactly("C");
        assertThat(booted.register("A", 0)).isEqualTo(1);
    }

    @Test
    void wakeupAllReadiesEverySleeperInOrder() {
        Booted booted = withTwoSleepers("TRAP waiting, R0, q | TRAP wakeup_all, q");
        booted.run(2);
        assertThat(booted.register("A", 0)).isEqualTo(2);
        assertThat(booted.readyQueue()).containsExactly("C", "B");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wakeup", "wakeup_all"})
    void observersHearOfAWakeupThatFindsNobody(String call) {
        Booted booted = boot("TRAP " + call + ", q");
        EventLog log = booted.watch();
        booted.run(1);
        assertThat(log.lines()).endsWith("A finds nobody on 0");
    }

    @ParameterizedTest
    @CsvSource({"3, A...A.", "0, AA....", "-5, AA...."})
    void aPauseLastsItsCycles(int cycles, String chart) {
        assertThat(new Booted(".process A | TRAP pause, #" + cycles).run(6)).isEqualTo(chart);
    }

    @Test
    void yieldGoesBehindTheEquals() {
        Booted booted = boot("TRAP yield");
        EventLog log = booted.watch();
        booted.run(1);
        assertThat(booted.readyQueue()).containsExactly("B", "C", "A");
        assertThat(log.lines()).endsWith("A yields", "A leaves 0 YIELDED");
    }

    @Test
    void yieldGivesUpTheCoreWithInterruptsOffToo() {
        Booted booted = boot("CLI | TRAP yield");
        assertThat(booted.run(3)).isEqualTo("AAB");
        assertThat(booted.process("A").keepsCore()).isFalse();
    }

    @Test
    void setPrioritySetsTheBaseAndGetPriorityReadsTheEffective() {
        Booted booted = boot("TRAP set_priority, #4 | TRAP get_priority, R0");
        booted.kernel.scheduler().setPriority(booted.process("A"), 9);
        booted.run(2);
        assertThat(booted.process("A").basePriority()).isEqualTo(4);
        verify(booted.mutexes).updatePriority(booted.process("A"));
        assertThat(booted.register("A", 0)).isEqualTo(9);
    }

    @Test
    void thePrinterIsBusyUntilItsJobIsDone() {
        Booted booted = new Booted(
                ".process A | TRAP printer_write, #7 | TRAP printer_busy, R0 | TRAP pause, #100 | TRAP printer_busy, R1",
                "PRINT \"busy\", R0, R1");
        EventLog log = booted.watch();
        booted.run(110);
        assertThat(log.lines()).containsSubsequence("A starts job 7", "nobody prints printer: 7", "A prints busy 1 0");
    }

    @Test
    void aCallDrainsTheStoreBuffer() {
        Booted booted = boot("MOVE zero, #3 | TRAP get_priority, R0", ".machine memory = tso");
        booted.kernel.run(booted.process("A"), 1);
        assertThat(booted.hardware.memory().peek(0)).isZero();
        booted.kernel.run(booted.process("A"), 1);
        assertThat(booted.hardware.memory().peek(0)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        TRAP send_ipi, #1; there is no core 1 on this machine of 1
        TRAP send_ipi, #-1; there is no core -1 on this machine of 1
        MOVE R0, #3 | TRAP mask_interrupt, R0; there is no interrupt vector 3
        MOVE R0, #2 | TRAP down, s[R0]; index 2 is out of range for s[2]
        TRAP printer_write, #1 | TRAP printer_write, #2; the printer is still busy with 1
        """)
    void aBadArgumentIsAFault(String code, String message) {
        assertThatThrownBy(() -> boot(code).run(2)).isInstanceOf(Fault.class).hasMessage(message);
    }
}
