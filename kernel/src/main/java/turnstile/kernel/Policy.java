package turnstile.kernel;

/** A scheduling policy. The scheduler runs the ready processes of lowest rank, the earliest among equals. */
interface Policy {
    /** The rank of a process that becomes ready now. It keeps it until it is queued again or its priority changes. */
    long rank(Pcb process, long now);

    /** Whether a ready process takes the core of a running one of higher rank at once. */
    default boolean preempts() {
        return false;
    }

    /** How many quanta the process may run before the timer interrupts it; 0 for no limit. */
    default int quanta(Pcb process) {
        return 1;
    }

    /** The process has used up its slice. Returns true if that changed the ranks of others. */
    default boolean sliceUsedUp(Pcb process, long now) {
        return false;
    }
}
