package turnstile.sim.watch;

import turnstile.isa.source.Names;

/** What {@link Statistics} counts for each task. */
public enum Statistic {
    /** Cycles of useful instructions. */
    RUNNING,
    /** Cycles in turns of a loop that changed nothing. */
    SPINNING,
    /** Cycles ready without a core. */
    READY,
    /** Cycles on a queue or in a pause. */
    ASLEEP,
    /** Times that it got a core on which another task ran last. */
    SWITCHES,
    /** Times that it fell asleep on a queue. */
    BLOCKED,
    ENTRIES,
    /** The most cycles from leaving noncritical to entering, or to now if it is still trying. */
    LONGEST_WAIT,
    /** Cycles asleep on a lock that a lower process holds, or spinning on a word that a lower one set. */
    INVERSION,
    /** Copies in other cores' caches that its writes destroyed. */
    INVALIDATIONS,
    /** Accesses that its core's cache could not serve alone. */
    REMOTE_REFERENCES;

    public String id() {
        return Names.of(this);
    }
}
