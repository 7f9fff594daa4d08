package turnstile.sim;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Task;
import turnstile.isa.options.Scheduling;
import turnstile.kernel.Pcb;

/** Who may have a core when time is left out: the rules that every real schedule obeys. */
final class CoreRules {
    private final Machine machine;
    private final List<Pcb> processes;

    /** False if no process can ever keep a core to itself, which spares most programs a look at all the others. */
    private final boolean coresCanBeKept;

    CoreRules(Machine machine) {
        this.machine = machine;
        this.processes = machine.processes().all();
        this.coresCanBeKept =
                machine.program().uses(Opcode.CLI) || machine.program().hasHandlers();
    }

    /** The cores that nobody occupies with interrupts off. */
    int free() {
        long kept = coresCanBeKept ? processes.stream().filter(Pcb::keepsCore).count() : 0;
        return machine.options().cores() - (int) kept;
    }

    boolean canGetCore(Pcb process) {
        return !coresCanBeKept
                || process.keepsCore()
                || (free() > 0 && !isKept(process.task().core()));
    }

    /** Whether the process, or nobody, may be what runs on that core with interrupts on. */
    boolean mayRunOn(@Nullable Pcb process, int core) {
        return !isKept(core)
                && (process == null
                        || !process.task().isBound()
                        || process.task().core() == core);
    }

    /** Under the priority scheduler: whether more urgent ready processes fill every core that this one could use. */
    boolean isOutranked(Pcb process) {
        if (machine.options().scheduler() != Scheduling.PRIORITY || process.keepsCore()) {
            return false;
        }
        int unbound = 0;
        BitSet claimed = new BitSet();
        for (Pcb other : processes) {
            if (outranks(other, process)) {
                if (!other.task().isBound()) {
                    unbound++;
                } else if (!isKept(other.task().core())) {
                    claimed.set(other.task().core());
                }
            }
        }
        boolean ownCoreClaimed =
                process.task().isBound() && claimed.get(process.task().core());
        return ownCoreClaimed || unbound + claimed.cardinality() >= free();
    }

    private static boolean outranks(Pcb other, Pcb process) {
        return other.priority() > process.priority() && other.state().isRunnable() && !other.keepsCore();
    }

    /** Whether a process that is bound to this core, or a handler that interrupted one, occupies it. */
    private boolean isKept(int core) {
        if (!coresCanBeKept || core == Task.ANY_CORE) {
            return false;
        }
        for (Pcb process : processes) {
            int owner = process.task().isHandler() ? machine.victimOf(process.pid()) : process.pid();
            if (owner != Pcb.NOBODY && processes.get(owner).task().core() == core && process.keepsCore()) {
                return true;
            }
        }
        return false;
    }
}
