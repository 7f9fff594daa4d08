package turnstile.hw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.Instruction;
import turnstile.isa.Program;
import turnstile.isa.asm.Assembler;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;

class CpuTest {
    /** Just enough of a kernel to stop at HALT. */
    private static final class Bare {
        final Hardware hardware;

        Bare(MemoryModel model, String code) {
            Program program = Assembler.assemble(new SourceFile("test.asm", HEADER + code.replace(" | ", "\n")));
            hardware = new Hardware(program, Options.NONE.with(MachineOption.MEMORY, model), false);
            hardware.cpu().setTrapHandler(this::stop);
        }

        private void stop(int pid, Instruction instruction) {
            hardware.cpu().requestKernel();
        }

        Bare run(int pid, int instructions) {
            hardware.cpu().run(pid, instructions);
            return this;
        }

        int word(int address) {
            return hardware.memory().peek(address);
        }
    }

    private static final String HEADER =
            ".shared x\n.shared y = 5\n.shared a[3]\n.process A at main\n.process B at main\nmain:\n";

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
        """)
    void executes(String code, int x, int y) {
        Bare machine = ran(code);
        assertThat(List.of(machine.word(0), machine.word(1))).containsExactly(x, y);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        MOVE R1, #1 | DIV R1, x; division by zero
        MOVE R1, #3 | MOVE a[R1], #1; index 3 is out of range for a[3]
        again: CALL again; nested more than 16
        ATOMIC | spin: CMP x, #0 | JE spin | END; never ends
        """)
    void faults(String code, String message) {
        assertThatThrownBy(() -> ran(code)).isInstanceOf(Fault.class).hasMessageContaining(message);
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
