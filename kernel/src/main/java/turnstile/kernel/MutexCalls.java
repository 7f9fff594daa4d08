package turnstile.kernel;

/** The system calls on mutexes. The {@code sync} module builds them on sleep and wakeup, in {@code Mutexes}. */
public interface MutexCalls {
    void lock(Pcb caller, int mutex);

    void unlock(Pcb caller, int mutex);

    /** The pid of the holder, or {@link Pcb#NOBODY}. */
    int owner(int mutex);

    /** Works out the effective priority again, after the base priority has changed. */
    void updatePriority(Pcb process);

    /** A sleeper has left the mutex's queue without getting it. */
    void sleeperLeft(int mutex);
}
