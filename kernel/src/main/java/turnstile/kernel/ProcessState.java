package turnstile.kernel;

/**
 * What a process is doing. A textbook draws five states: new, running, ready, blocked and terminated; here
 * "blocked" is split by what the process waits for, and "terminated" by how it ended.
 */
public enum ProcessState {
    /** It is dormant, and nobody has spawned it yet. */
    NEW,
    /** It has a core. */
    RUNNING,
    /** It could run, and waits only for a core. */
    READY,

    /** Blocked on a sleep queue, until someone wakes it. */
    ASLEEP,
    /** Blocked on a sleep queue, until someone wakes it or its time is up. */
    DOZING,
    /** Blocked until another process has finished. */
    JOINING,
    /** Blocked until some time has passed. */
    PAUSED,
    /** Blocked in its remainder region, from which it goes on at any time or never. */
    NONCRITICAL,
    /** Blocked until the interrupt handler that has borrowed its core returns. */
    INTERRUPTED,
    /** A handler, blocked until its interrupt comes. */
    IDLE,

    /** Terminated by reaching its end. */
    FINISHED,
    /** Terminated by being killed. */
    CRASHED;

    private static final ProcessState[] BY_NUMBER = values();

    static ProcessState of(int number) {
        return BY_NUMBER[number];
    }

    public boolean isRunnable() {
        return this == RUNNING || this == READY;
    }

    public boolean isBlocked() {
        return this != NEW && !isRunnable() && !isTerminated();
    }

    public boolean isTerminated() {
        return this == FINISHED || this == CRASHED;
    }

    /** Nobody has to wait for a process that was never spawned. */
    public boolean countsAsFinished() {
        return this == FINISHED || this == NEW;
    }

    /** Whether it has begun, and has not ended. */
    public boolean isAlive() {
        return this != NEW && !isTerminated();
    }

    public boolean isOnQueue() {
        return this == ASLEEP || this == DOZING;
    }
}
