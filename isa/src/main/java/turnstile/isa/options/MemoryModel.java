package turnstile.isa.options;

/** When one process sees another's write. */
public enum MemoryModel {
    /** Sequential consistency: at once. */
    SC,
    /** Total store order: when it leaves the writer's store buffer. */
    TSO,
    /** Lamport's safe registers: a write takes two steps, and a read between them returns anything. */
    SAFE
}
