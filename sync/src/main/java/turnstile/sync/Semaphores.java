package turnstile.sync;

import turnstile.hw.State;
import turnstile.hw.Table;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.kernel.Pcb;
import turnstile.kernel.SemaphoreCalls;
import turnstile.kernel.SleepQueues;

/** Counting, binary and weak semaphores. Each operation runs inside one system call, so it cannot be interrupted. */
final class Semaphores implements SemaphoreCalls {
    private final Program program;
    private final SleepQueues queues;
    private final Table counts;

    /** For a semaphore that starts below 0, the ups that must still come before one gives a permit. */
    private final Table debts;

    Semaphores(Program program, State state, SleepQueues queues) {
        this.program = program;
        this.queues = queues;
        this.counts =
                state.allocate(Table.Scope.SHARED, program.objects().size(), 1).withRowFor(Table.Subject.OBJECT);
        this.debts =
                state.allocate(Table.Scope.SHARED, program.objects().size(), 1).withRowFor(Table.Subject.OBJECT);
        for (int object = 0; object < counts.rows(); object++) {
            setCount(object, program.objects().get(object).value());
        }
    }

    @Override
    public void down(Pcb caller, int semaphore) {
        if (add(semaphore, -1) < 0) {
            queues.sleep(caller, semaphore);
        }
    }

    @Override
    public void timedDown(Pcb caller, int semaphore) {
        if (add(semaphore, -1) < 0) {
            queues.sleepWithTimeout(caller, semaphore);
        }
    }

    /** The woken process gets the permit directly. It does not compete for it again, so nobody can overtake it. */
    @Override
    public void up(int semaphore) {
        if (!isFull(semaphore) && add(semaphore, +1) <= 0 && !paysDebt(semaphore)) {
            queues.wakeup(semaphore);
        }
    }

    @Override
    public void setCount(int semaphore, int count) {
        counts.set(semaphore, 0, count);
        debts.set(semaphore, 0, Math.max(0, -count));
    }

    @Override
    public int count(int semaphore) {
        return counts.get(semaphore, 0);
    }

    /** Takes back its down. */
    @Override
    public void sleeperLeft(int semaphore) {
        add(semaphore, +1);
    }

    private boolean paysDebt(int semaphore) {
        boolean owes = debts.get(semaphore, 0) > 0;
        if (owes) {
            debts.add(semaphore, 0, -1);
        }
        return owes;
    }

    private boolean isFull(int semaphore) {
        return program.objects().get(semaphore).kind() == KernelObject.Kind.BINARY_SEMAPHORE && count(semaphore) >= 1;
    }

    private int add(int semaphore, int amount) {
        return counts.add(semaphore, 0, amount);
    }
}
