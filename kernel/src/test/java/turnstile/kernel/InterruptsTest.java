package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.hw.Clock;
import turnstile.isa.Interrupt;

class InterruptsTest {
    private static final String B = ".process B at spin";
    private static final String IPI_HANDLER = ".handler ipi | NOP";

    @Test
    void theTimerEndsASlice() {
        Booted booted = new Booted(".machine quantum = 3", ".process A at spin", B);
        booted.run(3);
        EventLog log = booted.watch();
        booted.kernel.betweenCycles();
        assertThat(log.lines())
                .containsExactly(
                        "TIMER interrupts A on 0", "A leaves 0 SLICE_OVER", "TIMER returns on 0", "B gets 0 CHOSEN");
        assertThat(booted.stateOf("A")).isEqualTo(ProcessState.READY);
    }

    @Test
    void aTimerInterruptRaisedByHandEndsTheSliceEarly() {
        Booted booted = new Booted(".process A at spin", B);
        booted.run(1);
        booted.kernel.interrupts().raise(0, Interrupt.TIMER);
        assertThat(booted.run(2)).isEqualTo("BB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        CLI; STI
        TRAP mask_interrupt, timer; TRAP unmask_interrupt, timer
        """)
    void theTimerWaitsUntilItIsLetThrough(String hold, String release) {
        Booted booted =
                new Booted(".machine quantum = 2", ".process A", hold, "NOP | NOP | NOP", release, "JMP spin", B);
        assertThat(booted.run(8)).isEqualTo("AAAAABBA");
    }

    @Test
    void aSleeperTakesItsInterruptFlagWithIt() {
        Booted booted = new Booted(".machine quantum = 2", ".process A | CLI | TRAP pause, #0 | JMP spin", B);
        assertThat(booted.run(3)).isEqualTo("AAB");
        assertThat(booted.process("A").hasInterruptsOff()).isTrue();
        assertThat(booted.process("A").keepsCore()).isFalse();
        assertThat(booted.run(7)).isEqualTo("BAAAAAA");
        assertThat(booted.process("A").keepsCore()).isTrue();
    }

    @Test
    void aHandlerBorrowsTheCoreWithInterruptsOff() {
        Booted booted = new Booted(".process A | TRAP send_ipi, #0 | JMP spin", B, IPI_HANDLER);
        booted.run(1);
        EventLog log = booted.watch();
        booted.run(1);
        assertThat(booted.stateOf("A")).isEqualTo(ProcessState.INTERRUPTED);
        assertThat(booted.process("ipi").hasInterruptsOff()).isTrue();
        assertThat(booted.kernel.interrupts().victimOf(booted.process("ipi"))).isSameAs(booted.process("A"));
        assertThat(booted.run(2)).isEqualTo("iA");
        assertThat(log.lines())
                .containsSubsequence(
                        "IPI interrupts A on 0", "ipi gets 0 HANDLER", "IPI returns on 0", "A gets 0 RESUMED");
        assertThat(booted.stateOf("ipi")).isEqualTo(ProcessState.IDLE);
    }

    @Test
    void theSliceGoesOnAroundAHandlerWhichCostsNoSwitch() {
        Booted booted = new Booted(
                ".machine quantum = 5, switch_cost = 1", ".process A | TRAP send_ipi, #0 | JMP spin", B, IPI_HANDLER);
        assertThat(booted.run(7)).isEqualTo("AiiAA-B");
    }

    @Test
    void aHandlerStartsAfreshEachTime() {
        Booted booted = new Booted(
                ".process A | TRAP send_ipi, #0 | TRAP send_ipi, #0", ".handler ipi | ADD R0, #1 | PRINT R0");
        EventLog log = booted.watch();
        assertThat(booted.run(9)).isEqualTo("AiiiAiiiA");
        assertThat(log.containing("prints")).containsExactly("ipi prints 1", "ipi prints 1");
    }

    @Test
    void aHandlerRunsOnOneCoreAtATime() {
        Booted booted = new Booted(".machine cores = 2", ".process A at spin", IPI_HANDLER);
        booted.run(1);
        booted.kernel.interrupts().raise(0, Interrupt.IPI);
        booted.kernel.interrupts().raise(1, Interrupt.IPI);
        assertThat(booted.run(5)).isEqualTo("iiAAA ..ii.");
    }

    @Test
    void aMaskHoldsOnEveryCoreAndTwoRaisesCountAsOne() {
        Booted booted = new Booted(
                ".machine cores = 2",
                ".process A | TRAP mask_interrupt, ipi | TRAP send_ipi, #1 | TRAP send_ipi, #1 | TRAP unmask_interrupt, ipi",
                IPI_HANDLER);
        assertThat(booted.run(8)).isEqualTo("AAAAA... ....ii..");
    }

    @Test
    void theTimerHandlerRunsAQuantumAfterItLastReturned() {
        Booted booted =
                new Booted(".machine quantum = 4, scheduler = fcfs", ".process A at spin", ".handler timer | NOP");
        assertThat(booted.run(16)).isEqualTo("AAAAttAAAttAAAtt");
    }

    @Test
    void theTickStopsWhenNoWorkIsLeft() {
        Booted booted = new Booted(".machine quantum = 3", ".process A | TRAP pause, #3", ".handler timer at done");
        assertThat(booted.run(10)).isEqualTo("A..tA.....");
        assertThat(booted.hardware.alarms().next()).isEqualTo(Clock.NEVER);
    }

    @ParameterizedTest
    @CsvSource({"NOP, ppA BBB", "CLI, AAA ppB"})
    void anyCoreWithInterruptsOnAnswersThePrinter(String instruction, String chart) {
        Booted booted = new Booted(
                ".machine cores = 2, scheduler = fcfs",
                ".process A | TRAP printer_write, #7 | " + instruction + " | JMP spin",
                B,
                ".handler printer | NOP");
        assertThat(booted.run(100)).doesNotContain("p");
        assertThat(booted.run(3)).isEqualTo(chart);
    }

    @Test
    void anInterruptWithoutAHandlerIsTakenAndDropped() {
        Booted booted = new Booted(".process A | TRAP send_ipi, #0 | JMP spin", B);
        booted.run(1);
        EventLog log = booted.watch();
        assertThat(booted.run(3)).isEqualTo("AAA");
        assertThat(log.lines()).containsExactly("IPI interrupts A on 0", "IPI returns on 0");
    }

    @Test
    void aProcessThatAHandlerWakesWaitsForItsReturn() {
        Booted booted = new Booted(
                ".queue q",
                ".process H priority 1 | TRAP sleep, q",
                ".process A | TRAP send_ipi, #0 | JMP spin",
                ".handler ipi | TRAP wakeup, q | NOP");
        assertThat(booted.run(7)).isEqualTo("HAiiiHA");
    }

    @Test
    void aHandlerSeesTheBufferedStoresOfItsVictim() {
        Booted booted = new Booted(
                ".machine memory = tso | .shared x", ".process A | MOVE x, #4 | JMP spin", ".handler ipi | MOVE R0, x");
        booted.run(1);
        assertThat(booted.hardware.memory().peek(0)).isZero();
        booted.kernel.interrupts().takeByHand(booted.process("ipi"), booted.process("A"));
        assertThat(booted.run(1)).isEqualTo("i");
        assertThat(booted.register("ipi", 0)).isEqualTo(4);
    }
}
