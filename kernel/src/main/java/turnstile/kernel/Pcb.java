package turnstile.kernel;

import turnstile.hw.Contexts;
import turnstile.hw.Table;
import turnstile.hw.Timing;
import turnstile.isa.Task;

/**
 * The process control block (PCB): all that the kernel knows about one process. An interrupt handler has one too.
 *
 * <p>The fields lie in tables, in the row of the process's pid, so that the whole machine can be copied, compared and
 * stepped backwards. The registers are in the hardware's {@link Contexts}, also under the pid.
 */
public final class Pcb {
    /** The pid of no process. */
    public static final int NOBODY = -1;

    private static final int STATE = 0;
    private static final int BASE_PRIORITY = 1;
    private static final int PRIORITY = 2;
    private static final int KEEPS_CORE = 3;
    static final int FIELDS = 4;

    // Both are stored one higher, so that a fresh word means "none".
    private static final int SLEEPS_ON = 0;
    private static final int NEXT_SLEEPER = 1;
    static final int SLEEP_FIELDS = 2;

    private static final int RANK = 0;
    private static final int TICKET = 1;
    private static final int LEVEL = 2;
    private static final int LAST_CORE = 3;
    static final int SCHEDULING_FIELDS = 4;

    private final int pid;
    private final Task task;
    private final Contexts contexts;
    private final Table fields;
    private final Table sleep;
    private final Timing.Rows scheduling;

    Pcb(int pid, Task task, Contexts contexts, Table fields, Table sleep, Timing.Rows scheduling) {
        this.pid = pid;
        this.task = task;
        this.contexts = contexts;
        this.fields = fields;
        this.sleep = sleep;
        this.scheduling = scheduling;
        setState(task.isHandler() ? ProcessState.IDLE : ProcessState.READY);
        setBasePriority(task.priority());
        setPriority(task.priority());
    }

    public int pid() {
        return pid;
    }

    public String name() {
        return task.name();
    }

    /** How the program declared it. */
    public Task task() {
        return task;
    }

    public ProcessState state() {
        return ProcessState.of(fields.get(pid, STATE));
    }

    void setState(ProcessState state) {
        fields.set(pid, STATE, state.ordinal());
    }

    /** The address of its next instruction. */
    public int pc() {
        return contexts.pc(pid);
    }

    public boolean hasInterruptsOff() {
        return contexts.interruptsOff(pid);
    }

    /** Whether it occupies a core with interrupts off, so that nothing can take the core away. */
    public boolean keepsCore() {
        return fields.get(pid, KEEPS_CORE) != 0;
    }

    void setKeepsCore(boolean keeps) {
        fields.set(pid, KEEPS_CORE, keeps ? 1 : 0);
    }

    public int basePriority() {
        return fields.get(pid, BASE_PRIORITY);
    }

    void setBasePriority(int priority) {
        fields.set(pid, BASE_PRIORITY, priority);
    }

    /** The effective priority: the base, or more while a mutex raises it. Higher wins. */
    public int priority() {
        return fields.get(pid, PRIORITY);
    }

    void setPriority(int priority) {
        fields.set(pid, PRIORITY, priority);
    }

    /** The kernel object on whose queue it sleeps, or {@link SleepQueues#NONE}. */
    public int sleepsOn() {
        return sleep.get(pid, SLEEPS_ON) - 1;
    }

    void setSleepsOn(int queue) {
        sleep.set(pid, SLEEPS_ON, queue + 1);
    }

    /** The pid behind it on that queue, or {@link #NOBODY}. */
    int nextSleeper() {
        return sleep.get(pid, NEXT_SLEEPER) - 1;
    }

    void setNextSleeper(int next) {
        sleep.set(pid, NEXT_SLEEPER, next + 1);
    }

    /** How soon the {@link Policy} wants it to run. Lower is sooner. */
    public long rank() {
        return scheduling.get(pid, RANK);
    }

    void setRank(long rank) {
        scheduling.set(pid, RANK, rank);
    }

    /** The number that it drew on joining the ready queue, by which equals take turns; 0 if it never has. */
    long ticket() {
        return scheduling.get(pid, TICKET);
    }

    void setTicket(long ticket) {
        scheduling.set(pid, TICKET, ticket);
    }

    /** Its level under multilevel feedback, from 0 at the top. */
    public int level() {
        return (int) scheduling.get(pid, LEVEL);
    }

    void setLevel(int level) {
        scheduling.set(pid, LEVEL, level);
    }

    /** The core that it has, or had last. */
    public int lastCore() {
        return (int) scheduling.get(pid, LAST_CORE);
    }

    void setLastCore(int core) {
        scheduling.set(pid, LAST_CORE, core);
    }

    /** For a search that packs the state: which of its words holds {@link #state}. */
    public int stateWord() {
        return fields.index(pid, STATE);
    }
}
