package turnstile.lang.turn;

import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;

/** Bounds the compiler's own time and stack, since a short program can inline to an enormous one. */
final class Budget {
    private static final int WORK = 40 * Limits.INSTRUCTIONS;
    private static final int DEPTH = 4 * Limits.NESTING;

    private final Problems problems;
    private long work;
    private int depth;

    Budget(Problems problems) {
        this.problems = problems;
    }

    void spend(Position at, long amount) {
        work += amount;
        if (work > WORK) {
            throw tooLarge(at);
        }
    }

    InputException tooLarge(Position at) {
        return problems.fatal(
                at,
                "the program is too large once its procs, modules and process families are inlined; the limit is "
                        + Limits.INSTRUCTIONS + " instructions");
    }

    /** Goes one level down. The caller must {@link #leave} in a finally block. */
    void enter(Position at) {
        spend(at, 1);
        if (++depth > DEPTH) {
            throw problems.fatal(
                    at,
                    "calls, modules or definitions are nested too deeply here; the limit is " + Limits.NESTING
                            + " levels");
        }
    }

    void leave() {
        depth--;
    }
}
