package turnstile.kernel;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Hardware;
import turnstile.hw.Table;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;

/** The control blocks of all processes and handlers, by pid. */
public final class ProcessTable {
    private final Pcb[] byPid;

    /** One word: 0 as long as all processes have the same priority. */
    private final Table ranked;

    ProcessTable(Program program, Hardware hardware) {
        int size = program.tasks().size();
        Table fields = Pcb.allocateFields(hardware.state(), size);
        Table sleep = Pcb.allocateSleepFields(hardware.state(), size);

        ranked = hardware.state().allocate(Table.Scope.SYSTEM, 1, 1);
        byPid = new Pcb[size];
        for (int pid = 0; pid < size; pid++) {
            byPid[pid] = new Pcb(pid, program.tasks().get(pid), hardware.contexts(), fields, sleep);
        }
        hardware.timing().register(all());
        boolean ceilings = program.objects().stream().anyMatch(o -> o.kind() == KernelObject.Kind.CEILING_MUTEX);
        if (ceilings || program.uses(SystemCall.SET_PRIORITY)) {
            notePrioritiesDiffer();
        }
        comparePriorities();
    }

    public Pcb get(int pid) {
        return byPid[pid];
    }

    /** Null for {@link Pcb#NOBODY}. */
    public @Nullable Pcb find(int pid) {
        return pid == Pcb.NOBODY ? null : byPid[pid];
    }

    public int size() {
        return byPid.length;
    }

    public List<Pcb> all() {
        return Collections.unmodifiableList(Arrays.asList(byPid));
    }

    /** False only if all priorities are equal, so that no queue has to be searched for its highest. */
    public boolean prioritiesMayDiffer() {
        return ranked.get(0, 0) != 0;
    }

    void notePrioritiesDiffer() {
        ranked.set(0, 0, 1);
    }

    void comparePriorities() {
        for (Pcb process : byPid) {
            if (!process.task().isHandler() && process.priority() != byPid[0].priority()) {
                notePrioritiesDiffer();
            }
        }
    }

    /** Whether some process that has to finish has neither finished nor crashed. */
    public boolean workRemains() {
        for (Pcb process : byPid) {
            if (!process.task().daemon() && process.state().isAlive()) {
                return true;
            }
        }
        return false;
    }

    /** Whether every process that has to finish has done so. */
    public boolean allFinished() {
        for (Pcb process : byPid) {
            if (!process.task().daemon() && !process.state().countsAsFinished()) {
                return false;
            }
        }
        return true;
    }

    public int count(ProcessState state) {
        int count = 0;
        for (Pcb process : byPid) {
            count += process.state() == state ? 1 : 0;
        }
        return count;
    }
}
