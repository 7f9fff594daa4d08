package turnstile.hw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import turnstile.isa.Opcode;
import turnstile.isa.options.MemoryModel;

class CpuTest {
    private static Bare ran(String code) {
        return new Bare(MemoryModel.SC, code).run(0, 1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        MOVE R1, #7 | ADD R1, y | MOVE x, R1; 12; 5
        MOVE R1, #2147483647 | ADD R1, #1 | MOVE x, R1; -2147483648; 5
        MOVE R1, #-7 | MOD R1, #3 | MOVE x, R1; -1; 5
        TSL RX, y | MOVE x, RX; 5; 1
        MOVE RX, #9 | XCHG RX, y | MOVE x, RX; 5; 9
        MOVE RX, #2 | FAA RX, y | MOVE x, RX; 5; 7
        MOVE RX, #5 | CAS RX, y, #8 | JNE out | MOVE x, #1 | out: HALT; 1; 8
        MOVE RX, #4 | CAS RX, y, #8 | JNE out | MOVE x, #1 | out: HALT; 0; 5
        MOVE R2, #2 | MOVE a[R2], #6 | MOVE R1, a[R2] | MOVE x, R1; 6; 5
        CALL set | MOVE y, #2 | HALT | set: MOVE x, #1 | RET; 1; 2
        CMP y, #6 | JGE out | MOVE x, #1 | out: HALT; 1; 5
        MOVE R1, #6 | NEG R1 | NOP | MOVE x, R1; -6; 5
        CMP y, #5 | ADD R1, #1 | JNE out | MOVE x, #1 | out: HALT; 1; 5
        OBSERVE | MOVE R1, y | END | MOVE x, R1; 5; 5
        """)
    void executes(String code, int x, int y) {
        Bare machine = ran(code);
        assertThat(List.of(machine.word(0), machine.word(1))).containsExactly(x, y);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        MOVE R1, #1 | DIV R1, x; division by zero
        MOVE R1, #3 | MOVE a[R1], #1; index 3 is out of range for a[3]
        MOVE R1, #1 | MOD R1, #0; division by zero
        MOVE R1, #-1 | MOVE R2, a[R1]; index -1 is out of range for a[3]
        ANY R1, #2, #1; any(2, 1) has no value
        again: CALL again; nested more than 16
        ATOMIC | spin: CMP x, #0 | JE spin | END; never ends
        """)
    void faults(String code, String message) {
        assertThatThrownBy(() -> ran(code)).isInstanceOf(Fault.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        ADD, 12, 10, 22
        SUB, 12, 15, -3
        MUL, -12, 10, -120
        MUL, 65536, 65536, 0
        DIV, -7, 2, -3
        DIV, -2147483648, -1, -2147483648
        MOD, 7, -3, 1
        MIN, -12, 10, -12
        MAX, -12, 10, 10
        AND, 12, 10, 8
        OR, 12, 10, 14
        XOR, 12, 10, 6
        SHL, 3, 4, 48
        SHL, 1, 31, -2147483648
        SHL, 1, 33, 2
        SHR, 48, 4, 3
        SHR, -7, 1, -4
        """)
    void computes(Opcode opcode, int left, int right, int result) {
        assertThat(ran("MOVE R1, #" + left + " | " + opcode + " R1, #" + right + " | MOVE x, R1")
                        .word(0))
                .isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        JMP, true, true, true
        JE, false, true, false
        JNE, true, false, true
        JL, true, false, false
        JLE, true, true, false
        JG, false, false, true
        JGE, false, true, true
        """)
    void jumps(Opcode opcode, boolean ifLess, boolean ifEqual, boolean ifGreater) {
        assertThat(Stream.of(Integer.MIN_VALUE, 5, 6))
                .map(left -> ran("CMP #" + left + ", y | " + opcode + " out | HALT | out: MOVE x, #1")
                                .word(0)
                        == 1)
                .containsExactly(ifLess, ifEqual, ifGreater);
    }

    @Test
    void eachProcessHasItsOwnPidAndRegisters() {
        Bare machine = new Bare(MemoryModel.SC, "PID R1 | MOVE a[R1], #7")
                .run(1, 1)
                .run(0, 1)
                .run(1, 1);
        assertThat(List.of(machine.word(2), machine.word(3))).containsExactly(0, 7);
    }

    @Test
    void anyAsksOnlyWhenThereIsAChoice() {
        Bare machine = new Bare(MemoryModel.SC, "ANY R1, #3, #9 | ANY R2, #4, #4 | MOVE x, R1 | MOVE y, R2");
        machine.hardware.decideBy((low, high) -> high - 1);
        machine.run(0, 4);
        assertThat(List.of(machine.word(0), machine.word(1))).containsExactly(8, 4);
    }

    @ParameterizedTest
    @CsvSource({"5, 5", "1, 1", "0, 1", "-3, 1"})
    void workTakesAnInstructionForEachCycle(int amount, int cycles) {
        int others = 2;
        assertThat(ran("MOVE R1, #" + amount + " | WORK R1").hardware.cpu().takeExecuted())
                .isEqualTo(cycles + others);
    }

    @Test
    void trapsGoToTheKernelAndMarkersDoNot() {
        Bare machine = ran("CLI | DOORWAY | ENDDOORWAY | CRITICAL | PRINT R1 | ENDCRITICAL | STI | TRAP yield");
        assertThat(machine.traps).containsExactly(Opcode.CLI, Opcode.PRINT, Opcode.STI, Opcode.TRAP, Opcode.HALT);
        assertThat(machine.markers)
                .containsExactly(Opcode.DOORWAY, Opcode.ENDDOORWAY, Opcode.CRITICAL, Opcode.ENDCRITICAL, Opcode.HALT);
    }

    @ParameterizedTest
    @EnumSource(names = {"HALT", "NONCRITICAL"})
    void theProgramCounterStaysAt(Opcode opcode) {
        Bare machine = new Bare(MemoryModel.SC, "NOP | " + opcode).run(0, 2);
        assertThat(machine.hardware.cpu().next(0).opcode).isEqualTo(opcode);
        assertThat(machine.markers).containsExactly(opcode);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        FAIL "too many"; ASSERTION; too many
        CUT; ASSUMPTION; an assumption is false
        DIV R1, #0; ERROR; division by zero
        """)
    void aFaultHasAKindAndLeavesTheStateAsItWas(String code, Fault.Kind kind, String reason) {
        Bare machine = new Bare(MemoryModel.SC, "MOVE R1, #3 | " + code).run(0, 1);
        int[] before = machine.hardware.state().snapshot();
        assertThatThrownBy(() -> machine.run(0, 1))
                .hasMessage(reason)
                .isInstanceOfSatisfying(
                        Fault.class, fault -> assertThat(fault.kind()).isEqualTo(kind));
        assertThat(machine.hardware.state().snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"FENCE, 1", "ATOMIC | END, 1", "'TSL R1, y', 1", "OBSERVE | END, 0", "'MOVE R1, y', 0"})
    void someInstructionsDrainTheStoreBuffer(String code, int inMemory) {
        assertThat(new Bare(MemoryModel.TSO, "MOVE x, #1 | " + code).run(0, 2).word(0))
                .isEqualTo(inMemory);
    }

    @Test
    void anAtomicBlockIsNeverCutShort() {
        Bare machine = new Bare(MemoryModel.SC, "ATOMIC | MOVE x, #1 | MOVE y, #2 | END | MOVE x, #3").run(0, 1);
        assertThat(List.of(machine.word(0), machine.word(1))).containsExactly(1, 2);
    }

    @Test
    void aFifthStorePushesTheOldestOut() {
        Bare machine =
                new Bare(MemoryModel.TSO, "MOVE x, #1 | MOVE x, #2 | MOVE x, #3 | MOVE x, #4 | MOVE x, #5 | FENCE");
        assertThat(machine.run(0, 4).word(0)).isZero();
        assertThat(machine.run(0, 1).word(0)).isEqualTo(1);
        assertThat(machine.run(0, 1).word(0)).isEqualTo(5);
    }

    @Test
    void onlyTheWriterSeesABufferedStore() {
        Bare machine = new Bare(MemoryModel.TSO, "MOVE R1, x | MOVE x, #1 | MOVE R2, x")
                .run(0, 3)
                .run(1, 1);
        assertThat(machine.hardware.contexts().slot(0, 2)).isEqualTo(1);
        assertThat(machine.hardware.contexts().slot(1, 1)).isZero();
    }

    @Test
    void anObserverHearsOfEachAccess() {
        Bare machine = new Bare(MemoryModel.SC, "TSL RX, y");
        HardwareObserver observer = mock(HardwareObserver.class);
        machine.hardware.observe(observer);
        machine.run(1, 1);
        verify(observer).read(1, 1, 5, 5);
        verify(observer).wrote(1, 1, 5, 1);
    }
}
