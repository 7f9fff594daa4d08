package turnstile.sync;

import java.util.stream.IntStream;
import turnstile.hw.Fault;
import turnstile.hw.Table;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.SleepQueues;

/** Mutexes: plain, with priority inheritance, and with an immediate priority ceiling. None is reentrant. */
final class Mutexes {
    private final Program program;
    private final ProcessTable processes;
    private final SleepQueues queues;
    /** The owner's pid plus one, so that a fresh word means free. */
    private final Table owners;
    /** The mutexes that can raise their owner's priority. */
    private final int[] raising;

    private final KernelObject.Kind[] kinds;

    Mutexes(Kernel kernel) {
        program = kernel.program();
        processes = kernel.processes();
        queues = kernel.queues();
        owners = kernel.hardware()
                .state()
                .allocate(Table.Scope.SHARED, program.objects().size(), 1);
        kinds = program.objects().stream().map(KernelObject::kind).toArray(KernelObject.Kind[]::new);
        raising = IntStream.range(0, owners.rows()).filter(this::raisesPriority).toArray();
    }

    void lock(int pid, int mutex) {
        if (owner(mutex) == Kernel.NOBODY) {
            setOwner(mutex, pid);
        } else {
            queues.sleep(pid, mutex);
        }
        updateOwner(mutex);
    }

    /** Hands the mutex to the next sleeper, which wakes as its owner. */
    void unlock(int pid, int mutex) {
        int owner = owner(mutex);
        if (owner != pid) {
            String holder = owner == Kernel.NOBODY ? "nobody" : program.taskName(owner);
            throw new Fault("unlock of " + program.objectName(mutex) + ", which " + holder + " holds");
        }
        setOwner(mutex, queues.wakeOne(pid, mutex));
        if (raisesPriority(mutex)) {
            updatePriority(pid);
            updateOwner(mutex);
        }
    }

    int owner(int mutex) {
        return owners.get(mutex, 0) - 1;
    }

    private void setOwner(int mutex, int pid) {
        owners.set(mutex, 0, pid + 1);
    }

    void updateOwner(int mutex) {
        if (raisesPriority(mutex) && owner(mutex) != Kernel.NOBODY) {
            updatePriority(owner(mutex));
        }
    }

    /**
     * Recomputes an effective priority from scratch, which is right for several donors and any order of unlocking. If
     * the process itself waits for a mutex, the change passes down the chain. That ends even in a deadlock, because
     * going round the cycle a second time changes nothing.
     */
    void updatePriority(int pid) {
        int next = pid;
        while (next != Kernel.NOBODY && deserved(next) != processes.priority(next)) {
            processes.setPriority(next, deserved(next));
            int awaited = queues.queueOf(next);
            boolean donates = awaited != SleepQueues.NONE && kind(awaited) == KernelObject.Kind.INHERIT_MUTEX;
            next = donates ? owner(awaited) : Kernel.NOBODY;
        }
    }

    private int deserved(int pid) {
        int priority = processes.basePriority(pid);
        for (int mutex : raising) {
            if (owner(mutex) == pid) {
                priority = Math.max(priority, grantedBy(mutex));
            }
        }
        return priority;
    }

    private int grantedBy(int mutex) {
        if (kind(mutex) == KernelObject.Kind.CEILING_MUTEX) {
            return program.objects().get(mutex).value();
        }
        int donor = queues.mostUrgent(mutex);
        return donor == SleepQueues.NONE ? Integer.MIN_VALUE : processes.priority(donor);
    }

    private boolean raisesPriority(int object) {
        return kind(object) == KernelObject.Kind.INHERIT_MUTEX || kind(object) == KernelObject.Kind.CEILING_MUTEX;
    }

    private KernelObject.Kind kind(int object) {
        return kinds[object];
    }
}
