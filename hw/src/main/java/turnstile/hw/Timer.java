package turnstile.hw;

import turnstile.isa.Interrupt;

/** A one-shot timer for each core, which ends a time slice. */
public final class Timer {
    private final long[] due;
    private final InterruptController interrupts;

    Timer(Timing timing, InterruptController interrupts) {
        this.due = timing.allocate(interrupts.cores(), Clock.NEVER);
        this.interrupts = interrupts;
    }

    public void arm(int core, long cycle) {
        due[core] = cycle;
    }

    /** Also takes back an interrupt that the timer has raised and the core has not taken yet. */
    public void disarm(int core) {
        arm(core, Clock.NEVER);
        interrupts.acknowledge(core, Interrupt.TIMER);
    }

    public long due(int core) {
        return due[core];
    }

    /** Raises the timer interrupt on the core if its time has come. */
    public void tick(int core, long now) {
        if (due(core) <= now) {
            arm(core, Clock.NEVER);
            interrupts.raise(core, Interrupt.TIMER);
        }
    }
}
