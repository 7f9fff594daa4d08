package turnstile.check.story;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.SystemCall;
import turnstile.kernel.Kernel;
import turnstile.kernel.KernelObserver;

/**
 * Follows who holds a semaphore. The kernel does not know, because a semaphore has no owner. But a process that got
 * through a down, and has an up of the same semaphore ahead of it, is using it as a lock.
 */
public final class SemaphoreHolders implements KernelObserver {
    private final Map<Integer, BitSet> downed = new HashMap<>();

    public void attach(Kernel kernel) {
        kernel.observe(this);
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        if (pid != Kernel.NOBODY && (call == SystemCall.DOWN || call == SystemCall.UP)) {
            downed.computeIfAbsent(object, key -> new BitSet()).set(pid, call == SystemCall.DOWN);
        }
    }

    /** The holders of a mutex or semaphore in the kernel's present state; none for a queue. */
    public List<Integer> of(Kernel kernel, int object) {
        KernelObject declared = kernel.program().objects().get(object);
        if (declared.kind().isMutex()) {
            int owner = kernel.synchronizers().owner(object);
            return owner == Kernel.NOBODY ? List.of() : List.of(owner);
        }
        return downed.getOrDefault(object, new BitSet()).stream()
                .filter(pid -> declared.value() > 0 && kernel.queues().queueOf(pid) != object)
                .filter(pid -> Prospects.canWake(kernel, pid, object))
                .boxed()
                .toList();
    }
}
