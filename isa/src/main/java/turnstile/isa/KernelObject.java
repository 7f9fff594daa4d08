package turnstile.isa;

/**
 * A queue, condition, mutex or semaphore. The elements of an array are consecutive objects of one name.
 *
 * @param element the index in its array, or {@link #SINGLE}
 * @param value a semaphore's initial count, or a mutex's ceiling
 */
public record KernelObject(String name, int element, Kind kind, boolean weak, int value) {
    public static final int SINGLE = -1;

    /** What the object is. */
    public enum Kind {
        QUEUE,
        CONDITION,
        MUTEX,
        INHERIT_MUTEX,
        CEILING_MUTEX,
        SEMAPHORE,
        BINARY_SEMAPHORE;

        public boolean isMutex() {
            return this == MUTEX || this == INHERIT_MUTEX || this == CEILING_MUTEX;
        }

        public boolean isSemaphore() {
            return this == SEMAPHORE || this == BINARY_SEMAPHORE;
        }

        public boolean isQueue() {
            return this == QUEUE || this == CONDITION;
        }
    }

    public String fullName() {
        return element == SINGLE ? name : name + "[" + element + "]";
    }
}
