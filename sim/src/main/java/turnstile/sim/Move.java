package turnstile.sim;

import turnstile.hw.Choices;
import turnstile.kernel.Pcb;

/**
 * One thing that can happen next. A run is a list of moves, with the {@link Choices} made inside each.
 *
 * @param pid the task concerned, or {@link Pcb#NOBODY} for the printer
 * @param victim for an interrupt, the process that it lands on, or {@link Pcb#NOBODY} for an idle core
 */
public record Move(Kind kind, int pid, int victim) {
    /** What happens. */
    public enum Kind {
        /** The task takes its next step, or its pause, timed sleep or noncritical region ends. */
        STEP,
        /** The oldest store in its buffer reaches the memory. */
        DRAIN,
        /** The handler starts. */
        INTERRUPT,
        /** The printer completes its job. */
        PRINTER,
        /** It wakes from a condition for no reason. */
        SPURIOUS,
        CRASH;

        /** It may happen, but nobody may count on it. */
        public boolean isMishap() {
            return this == SPURIOUS || this == CRASH;
        }
    }

    public static Move of(Kind kind, int pid) {
        return new Move(kind, pid, Pcb.NOBODY);
    }

    public static Move step(int pid) {
        return of(Kind.STEP, pid);
    }
}
