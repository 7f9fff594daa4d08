package turnstile.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.asm.Assembler;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;
import turnstile.kernel.Kernel;
import turnstile.kernel.Pcb;

class SyncTest {
    private static Kernel boot(KernelObject.Kind kind, int value) {
        String text =
                ".process A priority 1 at main\n.process B priority 2 at main\n.process C priority 3 at main\nmain: HALT\n";
        Program program = Assembler.assemble(new SourceFile("test.asm", text))
                .with(new KernelObject("o", KernelObject.SINGLE, kind, false, value));
        return new Kernel(program, Options.NONE, new Hardware(program, Options.NONE, false), new Sync());
    }

    @Test
    void theCountGoesNegativeByTheNumberOfSleepers() {
        Kernel kernel = boot(KernelObject.Kind.SEMAPHORE, 1);
        for (int pid = 0; pid < 3; pid++) {
            kernel.systemCalls().callOn(0, SystemCall.DOWN, pid);
            assertThat(kernel.semaphores().count(0)).isEqualTo(-pid);
        }
        kernel.systemCalls().callOn(0, SystemCall.UP, 0);
        assertThat(kernel.queues().sleepers(0)).extracting(Pcb::pid).containsExactly(1);
    }

    @Test
    void aBinarySemaphoreStaysAtOne() {
        Kernel kernel = boot(KernelObject.Kind.BINARY_SEMAPHORE, 1);
        kernel.systemCalls().callOn(0, SystemCall.UP, 0);
        assertThat(kernel.semaphores().count(0)).isEqualTo(1);
    }

    @Test
    void killingASleeperTakesBackItsDown() {
        Kernel kernel = boot(KernelObject.Kind.SEMAPHORE, 0);
        kernel.systemCalls().callOn(0, SystemCall.DOWN, 0);
        kernel.kill(kernel.processes().get(0));
        assertThat(kernel.semaphores().count(0)).isZero();
    }

    @Test
    void unlockHandsTheMutexOverAndEndsTheDonation() {
        Kernel kernel = boot(KernelObject.Kind.INHERIT_MUTEX, 0);
        kernel.systemCalls().callOn(0, SystemCall.MUTEX_LOCK, 0);
        kernel.systemCalls().callOn(0, SystemCall.MUTEX_LOCK, 2);
        assertThat(kernel.processes().get(0).priority()).isEqualTo(3);
        kernel.systemCalls().callOn(0, SystemCall.MUTEX_UNLOCK, 0);
        assertThat(kernel.mutexes().owner(0)).isEqualTo(2);
        assertThat(kernel.processes().get(0).priority()).isEqualTo(1);
    }

    @Test
    void aCeilingRaisesItsHolderAtOnce() {
        Kernel kernel = boot(KernelObject.Kind.CEILING_MUTEX, 7);
        kernel.systemCalls().callOn(0, SystemCall.MUTEX_LOCK, 0);
        assertThat(kernel.processes().get(0).priority()).isEqualTo(7);
    }

    @Test
    void unlockByAnotherIsAFault() {
        Kernel kernel = boot(KernelObject.Kind.MUTEX, 0);
        kernel.systemCalls().callOn(0, SystemCall.MUTEX_LOCK, 0);
        assertThatThrownBy(() -> kernel.systemCalls().callOn(0, SystemCall.MUTEX_UNLOCK, 1))
                .isInstanceOf(Fault.class)
                .hasMessage("unlock of o, which A holds");
    }
}
