package turnstile.kernel;

import turnstile.hw.State;
import turnstile.hw.Table;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.isa.Task;

/** The kernel's record of each task. The registers are in the hardware's {@link Contexts}. */
public final class ProcessTable {
    private static final int STATUS = 0;
    private static final int BASE_PRIORITY = 1;
    private static final int PRIORITY = 2;
    private static final int KEEPS_CORE = 3;

    private final Program program;
    private final Table table;
    /** One word: 0 as long as all processes have the same priority. */
    private final Table ranked;

    private final KernelObserver events;

    ProcessTable(State state, Program program, KernelObserver events) {
        this.program = program;
        this.events = events;
        this.table = state.allocate(Table.Scope.SYSTEM, program.tasks().size(), 4);
        this.ranked = state.allocate(Table.Scope.SYSTEM, 1, 1);
        for (int pid = 0; pid < size(); pid++) {
            Task task = program.tasks().get(pid);
            table.set(pid, STATUS, (task.isHandler() ? Status.IDLE : Status.READY).ordinal());
            table.set(pid, BASE_PRIORITY, task.priority());
            table.set(pid, PRIORITY, task.priority());
        }
        boolean ceilings = program.objects().stream().anyMatch(o -> o.kind() == KernelObject.Kind.CEILING_MUTEX);
        ranked.set(0, 0, ceilings || program.uses(SystemCall.SET_PRIORITY) ? 1 : 0);
        noticeRanks();
    }

    void noticeRanks() {
        for (int pid = 0; pid < size(); pid++) {
            if (!program.tasks().get(pid).isHandler() && priority(pid) != priority(0)) {
                ranked.set(0, 0, 1);
            }
        }
    }

    /** False only if all priorities are equal, so that no queue has to be searched for its highest. */
    public boolean prioritiesMayDiffer() {
        return ranked.get(0, 0) != 0;
    }

    public int size() {
        return table.rows();
    }

    public Status status(int pid) {
        return Status.of(table.get(pid, STATUS));
    }

    /** Where the status lies in the state. */
    public int statusIndex(int pid) {
        return table.index(pid, STATUS);
    }

    void setStatus(int pid, Status status) {
        Status before = status(pid);
        table.set(pid, STATUS, status.ordinal());
        events.statusChanged(pid, before, status);
    }

    public int basePriority(int pid) {
        return table.get(pid, BASE_PRIORITY);
    }

    void setBasePriority(int pid, int priority) {
        table.set(pid, BASE_PRIORITY, priority);
    }

    /** The effective priority: the base, or more while a mutex raises it. */
    public int priority(int pid) {
        return table.get(pid, PRIORITY);
    }

    public void setPriority(int pid, int priority) {
        int before = priority(pid);
        if (priority != before) {
            table.set(pid, PRIORITY, priority);
            ranked.set(0, 0, 1);
            events.priorityChanged(pid, before, priority);
        }
    }

    /** Whether the task occupies a core with interrupts off, so that nothing can take it away. */
    public boolean keepsCore(int pid) {
        return table.get(pid, KEEPS_CORE) != 0;
    }

    void setKeepsCore(int pid, boolean keeps) {
        table.set(pid, KEEPS_CORE, keeps ? 1 : 0);
    }

    /** Whether some process that has to finish has neither finished nor crashed. */
    public boolean workRemains() {
        for (int pid = 0; pid < size(); pid++) {
            if (!program.tasks().get(pid).daemon() && !status(pid).isOver()) {
                return true;
            }
        }
        return false;
    }

    /** Whether every process that has to finish has done so. */
    public boolean allFinished() {
        for (int pid = 0; pid < size(); pid++) {
            if (!program.tasks().get(pid).daemon() && status(pid) != Status.FINISHED) {
                return false;
            }
        }
        return true;
    }

    public int count(Status status) {
        int count = 0;
        for (int pid = 0; pid < size(); pid++) {
            count += status(pid) == status ? 1 : 0;
        }
        return count;
    }
}
