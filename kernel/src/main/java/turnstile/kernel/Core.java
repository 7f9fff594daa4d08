package turnstile.kernel;

import org.jspecify.annotations.Nullable;
import turnstile.hw.Timing;

/** What the kernel knows about one core. */
public final class Core {
    private static final int RUNNING = 0;
    private static final int RAN_LAST = 1;
    private static final int SWITCHING_UNTIL = 2;
    static final int FIELDS = 3;

    private final int number;
    private final ProcessTable processes;
    private final Timing.Rows fields;

    Core(int number, ProcessTable processes, Timing.Rows fields) {
        this.number = number;
        this.processes = processes;
        this.fields = fields;
        setRunning(Pcb.NOBODY);
        setRanLast(Pcb.NOBODY);
    }

    public int number() {
        return number;
    }

    /** The process or handler on the core; null while it is idle. */
    public @Nullable Pcb running() {
        return processes.find(runningPid());
    }

    public int runningPid() {
        return (int) fields.get(number, RUNNING);
    }

    void setRunning(int pid) {
        fields.set(number, RUNNING, pid);
    }

    public boolean isIdle() {
        return runningPid() == Pcb.NOBODY;
    }

    /** Preemption needs an interrupt, so whoever has turned interrupts off cannot be preempted. */
    boolean takesInterrupts() {
        Pcb process = running();
        return process == null || !process.hasInterruptsOff();
    }

    /** The process that was last switched to. Switching to it again costs nothing. */
    int ranLast() {
        return (int) fields.get(number, RAN_LAST);
    }

    void setRanLast(int pid) {
        fields.set(number, RAN_LAST, pid);
    }

    /** The cycle at which the last context switch is paid for, and the core executes again. */
    public long switchingUntil() {
        return fields.get(number, SWITCHING_UNTIL);
    }

    void setSwitchingUntil(long cycle) {
        fields.set(number, SWITCHING_UNTIL, cycle);
    }
}
