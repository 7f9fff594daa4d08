package turnstile.check.repair;

import turnstile.isa.source.Names;

/** How much is told about a violation, besides the run that shows it. */
public enum Hints {
    /** Only what went wrong. */
    NONE,
    /** Also who waits for what, and which lines a repair would change. */
    CAUSE,
    /** Also the repair itself. */
    REPAIR;

    public static Hints parse(String name) {
        return Names.parse(Hints.class, "level of hints", name);
    }
}
