package turnstile.sync;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Fault;
import turnstile.hw.State;
import turnstile.hw.Table;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.kernel.MutexCalls;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.Scheduler;
import turnstile.kernel.SleepQueues;

/** Mutexes: plain, with priority inheritance, and with an immediate priority ceiling. None is reentrant. */
final class Mutexes implements MutexCalls {
    private final Program program;
    private final SleepQueues queues;
    private final ProcessTable processes;
    private final Scheduler scheduler;
    private final KernelObject.Kind[] kinds;

    /** The owner's pid plus one, so that a fresh word means free. */
    private final Table owners;

    /** The mutexes that can raise their owner's priority. */
    private final int[] raising;

    Mutexes(Program program, State state, SleepQueues queues, ProcessTable processes, Scheduler scheduler) {
        this.program = program;
        this.queues = queues;
        this.processes = processes;
        this.scheduler = scheduler;
        this.owners = state.allocate(Table.Scope.SHARED, program.objects().size(), 1)
                .withRowFor(Table.Subject.OBJECT)
                .naming(Table.Subject.PROCESS, 0);
        this.kinds = program.objects().stream().map(KernelObject::kind).toArray(KernelObject.Kind[]::new);
        this.raising =
                IntStream.range(0, kinds.length).filter(this::raisesPriority).toArray();
    }

    @Override
    public void lock(Pcb caller, int mutex) {
        if (owner(mutex) == Pcb.NOBODY) {
            setOwner(mutex, caller);
        } else {
            queues.sleep(caller, mutex);
        }
        updateOwner(mutex);
    }

    /** Hands the mutex to the next sleeper, which wakes as its owner. */
    @Override
    public void unlock(Pcb caller, int mutex) {
        int owner = owner(mutex);
        if (owner != caller.pid()) {
            String holder = owner == Pcb.NOBODY ? "nobody" : program.taskName(owner);
            throw new Fault("unlock of " + program.objectName(mutex) + ", which " + holder + " holds");
        }
        setOwner(mutex, queues.wakeup(mutex));
        if (raisesPriority(mutex)) {
            updatePriority(caller);
            updateOwner(mutex);
        }
    }

    @Override
    public int owner(int mutex) {
        return owners.get(mutex, 0) - 1;
    }

    private void setOwner(int mutex, @Nullable Pcb owner) {
        owners.set(mutex, 0, owner == null ? 0 : owner.pid() + 1);
    }

    /** The owner may have had its priority from that sleeper. */
    @Override
    public void sleeperLeft(int mutex) {
        updateOwner(mutex);
    }

    private void updateOwner(int mutex) {
        if (raisesPriority(mutex) && owner(mutex) != Pcb.NOBODY) {
            updatePriority(processes.get(owner(mutex)));
        }
    }

    /**
     * Recomputes an effective priority from scratch, which is right for several donors and any order of unlocking. If
     * the process itself waits for a mutex, the change passes down the chain. That ends even in a deadlock, because
     * going round the cycle a second time changes nothing.
     */
    @Override
    public void updatePriority(Pcb process) {
        Pcb next = process;
        while (next != null && deserved(next) != next.priority()) {
            scheduler.setPriority(next, deserved(next));
            int awaited = next.sleepsOn();
            boolean donates = awaited != SleepQueues.NONE && kinds[awaited] == KernelObject.Kind.INHERIT_MUTEX;
            next = donates ? processes.find(owner(awaited)) : null;
        }
    }

    private int deserved(Pcb process) {
        int priority = process.basePriority();
        for (int mutex : raising) {
            if (owner(mutex) == process.pid()) {
                priority = Math.max(priority, grantedBy(mutex));
            }
        }
        return priority;
    }

    private int grantedBy(int mutex) {
        if (kinds[mutex] == KernelObject.Kind.CEILING_MUTEX) {
            return program.objects().get(mutex).value();
        }
        Pcb donor = queues.mostUrgent(mutex);
        return donor == null ? Integer.MIN_VALUE : donor.priority();
    }

    private boolean raisesPriority(int object) {
        return kinds[object] == KernelObject.Kind.INHERIT_MUTEX || kinds[object] == KernelObject.Kind.CEILING_MUTEX;
    }
}
