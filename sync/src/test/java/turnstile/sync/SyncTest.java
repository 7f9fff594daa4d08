package turnstile.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import turnstile.hw.Fault;
import turnstile.hw.asm.Assembler;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.source.SourceFile;
import turnstile.kernel.Kernel;
import turnstile.kernel.Options;

class SyncTest {
    private static Kernel boot(KernelObject.Kind kind, int value) {
        String text =
                ".process A priority 1 at main\n.process B priority 2 at main\n.process C priority 3 at main\nmain: HALT\n";
        Program program = Assembler.assemble(new SourceFile("test.asm", text))
                .with(new KernelObject("o", KernelObject.SINGLE, kind, false, value));
        return Sync.boot(program, Options.forRun(program, Map.of()));
    }

    @Test
    void theCountGoesNegativeByTheNumberOfSleepers() {
        Kernel kernel = boot(KernelObject.Kind.SEMAPHORE, 1);
        for (int pid = 0; pid < 3; pid++) {
            kernel.operate(pid, SystemCall.DOWN, 0);
            assertThat(kernel.synchronizers().count(0)).isEqualTo(-pid);
        }
        kernel.operate(0, SystemCall.UP, 0);
        assertThat(kernel.queues().sleepers(0)).containsExactly(1);
    }

    @Test
    void aBinarySemaphoreStaysAtOne() {
        Kernel kernel = boot(KernelObject.Kind.BINARY_SEMAPHORE, 1);
        kernel.operate(0, SystemCall.UP, 0);
        assertThat(kernel.synchronizers().count(0)).isEqualTo(1);
    }

    @Test
    void killingASleeperTakesBackItsDown() {
        Kernel kernel = boot(KernelObject.Kind.SEMAPHORE, 0);
        kernel.operate(0, SystemCall.DOWN, 0);
        kernel.kill(0);
        assertThat(kernel.synchronizers().count(0)).isZero();
    }

    @Test
    void unlockHandsTheMutexOverAndEndsTheDonation() {
        Kernel kernel = boot(KernelObject.Kind.INHERIT_MUTEX, 0);
        kernel.operate(0, SystemCall.MUTEX_LOCK, 0);
        kernel.operate(2, SystemCall.MUTEX_LOCK, 0);
        assertThat(kernel.processes().priority(0)).isEqualTo(3);
        kernel.operate(0, SystemCall.MUTEX_UNLOCK, 0);
        assertThat(kernel.synchronizers().owner(0)).isEqualTo(2);
        assertThat(kernel.processes().priority(0)).isEqualTo(1);
    }

    @Test
    void aCeilingRaisesItsHolderAtOnce() {
        Kernel kernel = boot(KernelObject.Kind.CEILING_MUTEX, 7);
        kernel.operate(0, SystemCall.MUTEX_LOCK, 0);
        assertThat(kernel.processes().priority(0)).isEqualTo(7);
    }

    @Test
    void unlockByAnotherIsAFault() {
        Kernel kernel = boot(KernelObject.Kind.MUTEX, 0);
        kernel.operate(0, SystemCall.MUTEX_LOCK, 0);
        assertThatThrownBy(() -> kernel.operate(1, SystemCall.MUTEX_UNLOCK, 0))
                .isInstanceOf(Fault.class)
                .hasMessage("unlock of o, which A holds");
    }
}
