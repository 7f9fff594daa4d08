package turnstile.shell.report;

import turnstile.sim.verdict.Verdict;

/** The exit codes. */
public final class Exit {
    public static final int OK = 0;
    public static final int VIOLATION = 1;
    public static final int BAD_INPUT = 2;
    public static final int UNKNOWN = 3;

    private Exit() {}

    public static int of(Verdict verdict) {
        return switch (verdict) {
            case HOLDS -> OK;
            case VIOLATED -> VIOLATION;
            case UNKNOWN -> UNKNOWN;
        };
    }
}
