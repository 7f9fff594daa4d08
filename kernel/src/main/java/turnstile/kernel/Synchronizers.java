package turnstile.kernel;

/** The mutexes and semaphores that the {@code sync} module builds on the sleep queues. */
public interface Synchronizers {
    void down(int pid, int semaphore);

    void up(int pid, int semaphore);

    /** Negative by the number of sleepers, when there are any. */
    int count(int semaphore);

    void lock(int pid, int mutex);

    void unlock(int pid, int mutex);

    /** The holder, or {@link Kernel#NOBODY}. */
    int owner(int mutex);

    /** Recomputes the effective priority after the base priority has changed. */
    void updatePriority(int pid);

    /** A sleeper was taken off the object's queue because it was killed. */
    void sleeperKilled(int object);
}
