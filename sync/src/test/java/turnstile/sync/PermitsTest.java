package turnstile.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.asm.Assembler;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;
import turnstile.kernel.Kernel;

/** Semaphores that start below 0, and calls that give several permits or may take none. */
class PermitsTest {
    /** Process 0 makes the call; 1 and 2 are there to sleep. */
    private static Kernel boot(String semaphore, String call) {
        Program program = Assembler.assemble(new SourceFile(
                "test.asm", ".semaphore " + semaphore + "\n.process P(i in 0..2)\nTRAP " + call + "\nHALT\n"));
        return new Kernel(program, Options.NONE, new Hardware(program, Options.NONE, false), new Sync());
    }

    private static void makeCall(Kernel kernel) {
        kernel.run(kernel.processes().get(0), 1);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 2", "0, 1, 1", "0, 5, 0", "-2, 2, 2", "-2, 3, 1", "-2, 4, 0"})
    void upsPayTheDebtAndThenWakeOneSleeperEach(int start, int ups, int stillAsleep) {
        Kernel kernel = boot("s = " + start, "up, s, " + ups);
        kernel.systemCalls().callOn(0, SystemCall.DOWN, 1);
        kernel.systemCalls().callOn(0, SystemCall.DOWN, 2);
        makeCall(kernel);
        assertThat(kernel.queues().sleepers(0)).hasSize(stillAsleep);
        assertThat(kernel.semaphores().count(0)).isEqualTo(start - 2 + ups);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "0, 0", "-1, -1"})
    void tryDownTakesOnlyAPermitThatIsThere(int start, int after) {
        Kernel kernel = boot("s = " + start, "try_down, R0, s");
        makeCall(kernel);
        assertThat(kernel.semaphores().count(0)).isEqualTo(after);
        assertThat(kernel.queues().sleepers(0)).isEmpty();
    }

    @Test
    void aBinarySemaphoreKeepsOneOfSeveralPermits() {
        Kernel kernel = boot("binary s = 0", "up, s, 3");
        kernel.systemCalls().callOn(0, SystemCall.DOWN, 1);
        makeCall(kernel);
        assertThat(kernel.queues().sleepers(0)).isEmpty();
        assertThat(kernel.semaphores().count(0)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1_000_001})
    void anAbsurdNumberOfPermitsIsAFault(int permits) {
        assertThatThrownBy(() -> makeCall(boot("s = 0", "up, s, " + permits))).isInstanceOf(Fault.class);
    }
}
