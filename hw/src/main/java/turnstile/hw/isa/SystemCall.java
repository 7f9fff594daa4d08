package turnstile.hw.isa;

/**
 * What TRAP can ask of the kernel. Signatures are as in {@link Opcode}, with these letters besides:
 *
 * <pre>
 * Q  a queue or condition     M  a mutex     S  a semaphore
 * x  optional: a shared word to clear, or a mutex to unlock, in the same step
 * </pre>
 */
public enum SystemCall {
    SLEEP("Qx", Effect.SLEEPS),
    /** As SLEEP, but the sleep also ends by itself after a finite time. */
    TIMED_SLEEP("Qx", Effect.SLEEPS),
    /** Sleeps only if the word is not 0, in the same step as testing it: a futex. */
    SLEEP_IF("Qm", Effect.SLEEPS),
    WAKEUP("Q", Effect.CHANGES),
    WAKEUP_ALL("Q", Effect.CHANGES),
    /** The number of sleepers. */
    WAITING("rQ", Effect.READS),
    MUTEX_LOCK("M", Effect.SLEEPS),
    MUTEX_UNLOCK("M", Effect.NEEDS_PROCESS),
    DOWN("S", Effect.SLEEPS),
    UP("S", Effect.CHANGES),
    /** The count of a semaphore. */
    PERMITS("rS", Effect.READS),
    PAUSE("v", Effect.SLEEPS),
    YIELD("", Effect.SLEEPS),
    GET_PRIORITY("r", Effect.READS_CALLER),
    SET_PRIORITY("v", Effect.NEEDS_PROCESS),
    PRINTER_WRITE("v", Effect.CHANGES),
    PRINTER_BUSY("r", Effect.READS),
    /** Raises the IPI interrupt on the given core. */
    SEND_IPI("v", Effect.CHANGES),
    /** Holds back an {@link Interrupt}, given by its vector, on every core. */
    MASK_INTERRUPT("v", Effect.CHANGES),
    UNMASK_INTERRUPT("v", Effect.CHANGES);

    private static final SystemCall[] BY_NUMBER = values();

    /** Decides where a call may stand. */
    public enum Effect {
        /** Allowed everywhere, also in claims, assertions and atomic blocks. */
        READS,
        /** Allowed anywhere in a process, also in its assertions and atomic blocks. */
        READS_CALLER,
        /** Allowed in processes and handlers. */
        CHANGES,
        /** Allowed in processes only, because it concerns the caller. */
        NEEDS_PROCESS,
        /** Allowed in processes only, because it may give up the core. */
        SLEEPS;

        public boolean needsProcess() {
            return this != READS && this != CHANGES;
        }

        public boolean onlyReads() {
            return this == READS || this == READS_CALLER;
        }
    }

    private final String signature;
    private final Effect effect;

    SystemCall(String signature, Effect effect) {
        this.signature = signature;
        this.effect = effect;
    }

    public static SystemCall of(Operand operand) {
        return BY_NUMBER[operand.value()];
    }

    public String signature() {
        return signature;
    }

    public Effect effect() {
        return effect;
    }
}
