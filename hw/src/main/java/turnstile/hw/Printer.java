package turnstile.hw;

import turnstile.isa.Interrupt;

/** A device that prints one word at a time, and raises an interrupt on core 0 when it is done. */
public final class Printer {
    /** How long a job takes in a timed run. In a search it takes any finite time. */
    private static final int CYCLES = 100;

    private static final int BUSY = 0;
    private static final int JOB = 1;

    private final Table registers;
    private final InterruptController interrupts;
    private final Alarms alarms;

    Printer(State state, InterruptController interrupts, Alarms alarms) {
        this.alarms = alarms;
        this.registers = state.allocate(Table.Scope.SHARED, 1, 2);
        this.interrupts = interrupts;
    }

    public boolean isBusy() {
        return registers.get(0, BUSY) != 0;
    }

    public int job() {
        return registers.get(0, JOB);
    }

    public void start(int job) {
        if (isBusy()) {
            throw new Fault("the printer is still busy with " + job());
        }
        registers.set(0, BUSY, 1);
        registers.set(0, JOB, job);
        alarms.set(Alarms.Kind.PRINTER_DONE, Alarms.DEVICE, CYCLES);
    }

    /** Completes the job and returns it. */
    public int finish() {
        int job = job();
        registers.set(0, BUSY, 0);
        registers.set(0, JOB, 0);
        interrupts.raise(0, Interrupt.PRINTER);
        return job;
    }
}
