package turnstile.sim.watch;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turnstile.isa.KernelObject;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
import turnstile.kernel.SleepQueues;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;

/**
 * Follows who holds a semaphore. The kernel does not know, because a semaphore has no owner. But a process that got
 * through a down, and has an up of the same semaphore ahead of it, is using it as a lock.
 */
public final class SemaphoreHolders implements MachineObserver {
    private final Map<Integer, BitSet> downed = new HashMap<>();

    public void attach(Machine machine) {
        machine.observe(this);
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        boolean takes = call == SystemCall.DOWN || call == SystemCall.TIMED_DOWN;
        if (pid != Pcb.NOBODY && (takes || call == SystemCall.UP)) {
            BitSet takers = downed.computeIfAbsent(object, key -> new BitSet());
            if (!takes && !takers.get(pid)) {
                // One process gives back what another took, so nobody can be said to hold it.
                takers.clear();
            }
            takers.set(pid, takes);
        }
    }

    @Override
    public void woke(int sleeper, int object, SleepQueues.WakeCause cause) {
        if (cause == SleepQueues.WakeCause.TIMEOUT) {
            downed.getOrDefault(object, new BitSet()).clear(sleeper);
        }
    }

    /** Those that took the mutex or semaphore and have not given it back, although their code does so somewhere. */
    public List<Integer> takers(Machine machine, int object) {
        KernelObject declared = machine.program().objects().get(object);
        if (declared.kind().isMutex()) {
            int owner = machine.owner(object);
            return owner == Pcb.NOBODY ? List.of() : List.of(owner);
        }
        return downed.getOrDefault(object, new BitSet()).stream()
                .filter(pid -> declared.value() > 0 && machine.process(pid).sleepsOn() != object)
                .filter(pid -> CodeAhead.everWakes(machine.program(), pid, object))
                .boxed()
                .toList();
    }

    /** The holders of a mutex or semaphore in the kernel's present state; none for a queue. */
    public List<Integer> of(Machine machine, int object) {
        boolean mutex = machine.program().objects().get(object).kind().isMutex();
        return takers(machine, object).stream()
                .filter(pid -> mutex || CodeAhead.canWake(machine, pid, object))
                .toList();
    }
}
