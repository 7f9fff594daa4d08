package turnstile.kernel;

/** What a task is doing. A running task is READY: which one has a core is the scheduler's business. */
public enum Status {
    READY,
    /** On a queue, until someone wakes it. */
    ASLEEP,
    /** On a queue, until someone wakes it or its time is up. */
    DOZING,
    PAUSED,
    /** In its remainder region: it holds no core, and goes on at any time or never. */
    NONCRITICAL,
    /** Its core runs an interrupt handler, and it goes on when that returns. */
    INTERRUPTED,
    /** A handler that waits for its interrupt. */
    IDLE,
    FINISHED,
    CRASHED;

    private static final Status[] BY_NUMBER = values();

    static Status of(int number) {
        return BY_NUMBER[number];
    }

    public boolean isOnQueue() {
        return this == ASLEEP || this == DOZING;
    }

    public boolean isOver() {
        return this == FINISHED || this == CRASHED;
    }
}
