package turnstile.kernel;

/** The values of {@code --scheduler}. A search knows ANY and PRIORITY; in a timed run, ANY means RANDOM. */
public enum Scheduling {
    ANY,
    PRIORITY,
    AGEING,
    ROUND_ROBIN,
    FCFS,
    MLFQ,
    RANDOM
}
