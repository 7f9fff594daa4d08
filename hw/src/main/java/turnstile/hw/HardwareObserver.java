package turnstile.hw;

/** Watches instructions and memory. It changes nothing, and the machine runs the same without it. */
public interface HardwareObserver {
    /** The task is about to execute the instruction at that address. */
    default void executing(int pid, int pc) {}

    /** A load. Its value differs from what is in memory if a buffered or unfinished write interfered. */
    default void read(int pid, int address, int value, int inMemory) {}

    /** A write has reached the memory. */
    default void wrote(int pid, int address, int before, int after) {}

    /** The next write is that of a store which was buffered, or begun, earlier. */
    default void draining(int pid) {}

    /** A write has entered the store buffer or, in safe memory, has begun. */
    default void buffered(int pid, int address, int value) {}
}
