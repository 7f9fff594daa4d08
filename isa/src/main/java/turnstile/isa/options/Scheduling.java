package turnstile.isa.options;

import turnstile.isa.source.Names;

/** The values of {@code --scheduler}. A search knows ANY and PRIORITY; in a timed run, ANY means RANDOM. */
public enum Scheduling {
    ANY,
    PRIORITY,
    AGEING,
    ROUND_ROBIN,
    FCFS,
    MLFQ,
    RANDOM;

    static Scheduling parse(String name) {
        return name.equalsIgnoreCase("aging")
                ? AGEING
                : Names.parse(Scheduling.class, "scheduler", name.replace('_', '-'));
    }
}
