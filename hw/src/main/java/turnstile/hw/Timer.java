package turnstile.hw;

import java.util.Arrays;
import turnstile.hw.isa.Interrupt;

/** A one-shot timer for each core. Only timed runs have one: a search lets any slice end at any step. */
public final class Timer {
    public static final long NEVER = Long.MAX_VALUE;

    private final long[] due;

    public Timer(int cores) {
        due = new long[cores];
        Arrays.fill(due, NEVER);
    }

    public Timer copy(int cores) {
        Timer copy = new Timer(cores);
        System.arraycopy(due, 0, copy.due, 0, Math.min(cores, due.length));
        return copy;
    }

    public void arm(int core, long cycle) {
        due[core] = cycle;
    }

    public long due(int core) {
        return due[core];
    }

    /** Raises the timer interrupt on the core if its time has come. */
    public void tick(int core, long now, InterruptController interrupts) {
        if (due[core] <= now) {
            due[core] = NEVER;
            interrupts.raise(core, Interrupt.TIMER);
        }
    }
}
