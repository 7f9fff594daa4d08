package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.hw.Clock;

class SchedulerTest {
    private static final String A = ".process A at spin";
    private static final String B = ".process B at spin";

    @Test
    void theReadyQueueIsByRankAndThenByArrival() {
        Booted booted = new Booted(
                ".machine quantum = 2",
                A,
                ".process B priority 1 at spin",
                ".process C core 0 at spin",
                ".process D priority 1 at spin",
                ".process E at spin");
        assertThat(booted.readyQueue()).containsExactly("B", "D", "A", "C", "E");
        booted.run(1);
        assertThat(booted.readyQueue()).containsExactly("D", "A", "C", "E");
        booted.run(2);
        assertThat(booted.readyQueue()).containsExactly("B", "A", "C", "E");
    }

    @Test
    void aChangeOfPriorityKeepsTheTurnAmongEquals() {
        Booted booted = new Booted(A, B, ".process C at spin");
        booted.kernel.scheduler().setPriority(booted.process("B"), 1);
        assertThat(booted.readyQueue()).containsExactly("B", "A", "C");
        booted.kernel.scheduler().setPriority(booted.process("B"), 0);
        assertThat(booted.readyQueue()).containsExactly("A", "B", "C");
    }

    @ParameterizedTest
    @CsvSource({"B, 1", "A, -1"})
    void aChangeOfPriorityPreemptsAtOnce(String name, int priority) {
        Booted booted = new Booted(A, B);
        booted.run(1);
        EventLog log = booted.watch();
        booted.kernel.scheduler().setPriority(booted.process(name), priority);
        assertThat(booted.run(2)).isEqualTo("BB");
        assertThat(log.lines())
                .containsExactly(name + " priority 0 -> " + priority, "A leaves 0 PREEMPTED", "B gets 0 CHOSEN");
    }

    @Test
    void aWokenEqualWaitsForItsTurn() {
        Booted booted = new Booted(".machine quantum = 4", ".process W | TRAP pause, #1", A, B);
        assertThat(booted.run(11)).isEqualTo("WAAAABBBBWA");
    }

    @Test
    void aPreemptedProcessGoesBehindItsEquals() {
        Booted booted = new Booted(".machine quantum = 4", ".process H priority 1 | TRAP pause, #1", A, B);
        assertThat(booted.run(8)).isEqualTo("HAHBBBBA");
    }

    @Test
    void aSwitchCostsCyclesThatAreNoPartOfTheSlice() {
        assertThat(new Booted(".machine quantum = 3, switch_cost = 2", A, B).run(13))
                .isEqualTo("AAA--BBB--AAA");
    }

    @Test
    void theProcessThatRanLastComesBackForNothing() {
        Booted booted = new Booted(".machine quantum = 2, switch_cost = 5", ".process A | TRAP pause, #2 | JMP spin");
        assertThat(booted.run(9)).isEqualTo("A..AAAAAA");
    }

    @Test
    void aProcessRunByHandIgnoresTheRankAndTheCost() {
        Booted booted = new Booted(".machine switch_cost = 5, scheduler = fcfs", A, B);
        booted.run(1);
        EventLog log = booted.watch();
        booted.kernel.scheduler().runByHand(booted.process("B"));
        assertThat(booted.run(2)).isEqualTo("BB");
        assertThat(log.lines()).containsExactly("A leaves 0 BY_HAND", "B gets 0 BY_HAND");
    }

    @Test
    void anIdleCoreHasNoTimer() {
        Booted booted = new Booted(".machine quantum = 7", ".process A | NOP");
        booted.run(1);
        assertThat(booted.hardware.timer().due(0)).isEqualTo(7);
        booted.run(1);
        assertThat(booted.hardware.timer().due(0)).isEqualTo(Clock.NEVER);
    }
}
