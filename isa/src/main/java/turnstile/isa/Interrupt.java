package turnstile.isa;

/** The interrupt vectors, numbered from 0 with the most urgent first. */
public enum Interrupt {
    TIMER,
    PRINTER,
    /** Sent from core to core by a program. */
    IPI,
    /** Sent from core to core by the scheduler. Programs cannot handle or mask it. */
    RESCHEDULE
}
