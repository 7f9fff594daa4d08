package turnstile.check.measure;

import turnstile.isa.source.Names;

/** The bounds that {@code measure} reports, each the worst case over all runs. */
public enum Measure {
    /** Entries by one other process while a process is trying, from its first shared access. */
    BYPASS,
    /** Entries by one process that began its doorway after the waiter had finished its own. */
    BOUNDED_WAITING,
    /** As BYPASS, by all the others together. */
    TOTAL_BYPASS,
    /** Shared accesses for one entry and exit while the others stay away. */
    SOLO_ACCESSES;

    public String id() {
        return Names.of(this);
    }
}
