package turnstile.kernel;

/** The system calls on semaphores. The {@code sync} module builds them on sleep and wakeup, in {@code Semaphores}. */
public interface SemaphoreCalls {
    void down(Pcb caller, int semaphore);

    /** As {@link #down}, but the sleep also ends by itself. */
    void timedDown(Pcb caller, int semaphore);

    void up(int semaphore);

    /** Nobody may be asleep on it. */
    void setCount(int semaphore, int count);

    /** Negative by the number of sleepers, when there are any, and by the ups that a negative start still needs. */
    int count(int semaphore);

    /** A sleeper has left the semaphore's queue without a permit. */
    void sleeperLeft(int semaphore);
}
