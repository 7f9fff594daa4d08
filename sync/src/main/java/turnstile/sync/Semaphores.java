package turnstile.sync;

import turnstile.hw.Table;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;
import turnstile.kernel.SleepQueues;

/** Counting, binary and weak semaphores. Each operation runs inside one system call, so it cannot be interrupted. */
final class Semaphores {
    private final Program program;
    private final SleepQueues queues;
    private final Table counts;

    Semaphores(Kernel kernel) {
        program = kernel.program();
        queues = kernel.queues();
        counts = kernel.hardware()
                .state()
                .allocate(Table.Scope.SHARED, program.objects().size(), 1);
        for (int object = 0; object < counts.rows(); object++) {
            counts.set(object, 0, program.objects().get(object).value());
        }
    }

    void down(int pid, int semaphore) {
        if (add(semaphore, -1) < 0) {
            queues.sleep(pid, semaphore);
        }
    }

    /** The woken process gets the permit directly. It does not compete for it again, so nobody can overtake it. */
    void up(int pid, int semaphore) {
        if (isFull(semaphore)) {
            return;
        }
        if (add(semaphore, +1) <= 0) {
            queues.wakeOne(pid, semaphore);
        }
    }

    int count(int semaphore) {
        return counts.get(semaphore, 0);
    }

    /** Undoes the down of a sleeper that will never wake. */
    void forgetSleeper(int semaphore) {
        add(semaphore, +1);
    }

    private boolean isFull(int semaphore) {
        return program.objects().get(semaphore).kind() == KernelObject.Kind.BINARY_SEMAPHORE && count(semaphore) >= 1;
    }

    private int add(int semaphore, int amount) {
        return counts.add(semaphore, 0, amount);
    }
}
