package turnstile.kernel;

import java.util.BitSet;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Task;

/** Who may have a core when time is left out: the rules that every real schedule obeys. */
final class CoreRules {
    private final Kernel kernel;
    private final ProcessTable processes;
    /** False if no task can ever keep a core to itself, which spares most programs a look at all the others. */
    private final boolean coresCanBeKept;

    CoreRules(Kernel kernel) {
        this.kernel = kernel;
        this.processes = kernel.processes();
        this.coresCanBeKept =
                kernel.program().uses(Opcode.CLI) || kernel.handlers().exist();
    }

    /** The cores that no task occupies with interrupts off. */
    int free() {
        int free = kernel.options().cores();
        for (int pid = 0; coresCanBeKept && pid < processes.size(); pid++) {
            free -= processes.keepsCore(pid) ? 1 : 0;
        }
        return free;
    }

    boolean canGetCore(int pid) {
        return !coresCanBeKept || processes.keepsCore(pid) || (free() > 0 && !isKept(boundCore(pid)));
    }

    /** Whether the process, or nobody, may be what runs on that core with interrupts on. */
    boolean mayRunOn(int pid, int core) {
        return !isKept(core) && (pid == Kernel.NOBODY || boundCore(pid) == Task.ANY_CORE || boundCore(pid) == core);
    }

    /** Under the priority scheduler: whether more urgent ready processes fill every core that this one could use. */
    boolean isOutranked(int pid) {
        if (kernel.options().scheduler() != Scheduling.PRIORITY || processes.keepsCore(pid)) {
            return false;
        }
        int unbound = 0;
        BitSet claimed = new BitSet();
        for (int other = 0; other < processes.size(); other++) {
            if (outranks(other, pid)) {
                if (boundCore(other) == Task.ANY_CORE) {
                    unbound++;
                } else if (!isKept(boundCore(other))) {
                    claimed.set(boundCore(other));
                }
            }
        }
        boolean ownCoreClaimed = boundCore(pid) != Task.ANY_CORE && claimed.get(boundCore(pid));
        return ownCoreClaimed || unbound + claimed.cardinality() >= free();
    }

    private boolean outranks(int other, int pid) {
        return processes.priority(other) > processes.priority(pid)
                && processes.status(other) == Status.READY
                && !processes.keepsCore(other);
    }

    /** Whether a task that is bound to this core occupies it. */
    private boolean isKept(int core) {
        for (int pid = 0; coresCanBeKept && core != Task.ANY_CORE && pid < processes.size(); pid++) {
            int owner = kernel.program().tasks().get(pid).isHandler()
                    ? kernel.handlers().victimOf(pid)
                    : pid;
            if (owner != Kernel.NOBODY && boundCore(owner) == core && processes.keepsCore(pid)) {
                return true;
            }
        }
        return false;
    }

    private int boundCore(int pid) {
        return kernel.program().tasks().get(pid).core();
    }
}
