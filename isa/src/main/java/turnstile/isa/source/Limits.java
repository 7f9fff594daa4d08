package turnstile.isa.source;

/** The stated sizes past which input is refused. All of them fit a heap of 256 MiB. */
public final class Limits {
    public static final int FILE_BYTES = 2 << 20;
    public static final int TRACE_BYTES = 32 << 20;
    public static final int NESTING = 200;
    public static final int INSTRUCTIONS = 200_000;
    public static final int SHARED_WORDS = 1 << 20;
    /** Registers and local words of all processes together. */
    public static final int PRIVATE_WORDS = 4 << 20;

    public static final int KERNEL_OBJECTS = 65_536;
    public static final int PROCESSES = 4_096;
    /** What one {@code up} may give. */
    public static final int PERMITS_AT_ONCE = 1_000_000;

    public static final int CORES = 64;
    /** A quantum, or the cost of a context switch. */
    public static final int SLICE_CYCLES = 100_000_000;

    /** Leaves room to add any delay to the time. */
    public static final long RUN_CYCLES = Long.MAX_VALUE / 4;

    public static final int OUTPUT_CHARACTERS = 8 << 20;
    public static final int TRACE_STEPS = 1_000_000;

    private Limits() {}
}
