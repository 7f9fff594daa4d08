package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CoresTest {
    private static final String TWO = ".machine cores = 2, quantum = 3 | .queue q";
    private static final String HIGH_SLEEPER = ".process H priority 9 | TRAP sleep, q | NOP";

    @Test
    void theHighestRunSideBySide() {
        Booted booted =
                new Booted(TWO, ".process A at spin", ".process B priority 1 at spin", ".process C priority 2 at spin");
        assertThat(booted.run(7)).isEqualTo("CCCCCCC BBBBBBB");
        assertThat(booted.kernel.cores().of(booted.process("B")).number()).isEqualTo(1);
        assertThat(booted.kernel.cores().of(booted.process("A"))).isNull();
    }

    @Test
    void aWakeupPreemptsAnotherCoreByAnInterrupt() {
        Booted booted = new Booted(
                TWO, HIGH_SLEEPER, ".process W priority 5 | NOP | TRAP wakeup, q | JMP spin", ".process L at spin");
        assertThat(booted.run(2)).isEqualTo("HL WW");
        EventLog log = booted.watch();
        assertThat(booted.run(1)).isEqualTo("H W");
        assertThat(log.lines())
                .containsExactly(
                        "RESCHEDULE interrupts L on 0",
                        "L leaves 0 PREEMPTED",
                        "RESCHEDULE returns on 0",
                        "H gets 0 CHOSEN");
    }

    @Test
    void theWakersOwnCoreNeedsNoInterrupt() {
        Booted booted = new Booted(
                TWO, ".process M priority 10 at spin", HIGH_SLEEPER, ".process W | TRAP wakeup, q | JMP spin");
        assertThat(booted.run(2)).isEqualTo("MM HW");
        EventLog log = booted.watch();
        booted.run(1);
        assertThat(log.lines()).containsExactly("W leaves 1 PREEMPTED", "H gets 1 CHOSEN");
    }

    @Test
    void aCoreWithInterruptsOffIsPassedOver() {
        Booted booted = new Booted(
                TWO,
                HIGH_SLEEPER,
                ".process W priority 5 | NOP | TRAP wakeup, q | JMP spin",
                ".process L | CLI | JMP spin");
        assertThat(booted.run(6)).isEqualTo("HLLLLL WWHHWW");
    }

    @Test
    void aProcessReturnsToItsLastCoreIfThatIsIdle() {
        Booted booted = new Booted(TWO, ".process A at done", ".process B | TRAP pause, #1");
        assertThat(booted.run(4)).isEqualTo("A... B.B.");
    }

    @Test
    void boundProcessesShareTheirCoreWhileAnotherIsIdle() {
        Booted booted = new Booted(TWO, ".process A core 1 at spin", ".process B core 1 at spin");
        assertThat(booted.run(7)).isEqualTo("....... AAABBBA");
    }

    @Test
    void aBoundProcessThatWaitsHoldsUpNobodyElse() {
        Booted booted = new Booted(
                TWO,
                ".process A priority 2 core 0 at spin",
                ".process B priority 1 core 0 at spin",
                ".process C at spin");
        assertThat(booted.run(4)).isEqualTo("AAAA CCCC");
    }

    @Test
    void anUnboundProcessMovesOverForABoundOne() {
        Booted booted = new Booted(TWO, ".process A priority 5 at spin", ".process B core 0 at spin");
        assertThat(booted.run(4)).isEqualTo("BBBB AAAA");
    }

    @Test
    void aBoundProcessPreemptsALowerOneOnItsCore() {
        Booted booted = new Booted(TWO, ".process H priority 1 core 1 | TRAP pause, #1", ".process L core 1 at spin");
        assertThat(booted.run(4)).isEqualTo(".... HLHL");
    }
}
