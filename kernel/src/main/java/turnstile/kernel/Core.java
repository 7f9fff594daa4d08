package turnstile.kernel;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Timing;

/** What the kernel knows about one core. */
public final class Core implements Timing.Part {
    private final int number;
    private final ProcessTable processes;

    /** Null while the core is idle. */
    @Nullable
    Pcb running;

    /** The pid that was last switched to. Switching to it again costs nothing. */
    int ranLast = Pcb.NOBODY;

    /** The cycle at which the last context switch is paid for, and the core executes again. */
    long switchingUntil;

    Core(int number, ProcessTable processes) {
        this.number = number;
        this.processes = processes;
    }

    public int number() {
        return number;
    }

    public @Nullable Pcb running() {
        return running;
    }

    public int runningPid() {
        return running == null ? Pcb.NOBODY : running.pid();
    }

    public boolean isIdle() {
        return running == null;
    }

    public long switchingUntil() {
        return switchingUntil;
    }

    /** Preemption needs an interrupt, so whoever has turned interrupts off cannot be preempted. */
    boolean takesInterrupts() {
        return running == null || !running.hasInterruptsOff();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(runningPid());
        out.accept(ranLast);
        out.accept(switchingUntil);
    }

    @Override
    public void restore(LongSupplier in) {
        running = processes.find((int) in.getAsLong());
        ranLast = (int) in.getAsLong();
        switchingUntil = in.getAsLong();
    }
}
