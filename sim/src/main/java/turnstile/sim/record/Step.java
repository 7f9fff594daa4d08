package turnstile.sim.record;

import java.util.List;
import turnstile.kernel.Pcb;

/**
 * One step of a recorded run.
 *
 * @param number the action's number in the trace, or the cycle where the policy was in charge
 * @param pid who took it, or {@link Pcb#NOBODY} for a device or a change by hand
 * @param pc the instruction, or {@link #NO_CODE} for something that happens to a process
 */
public record Step(long number, int pid, int pc, List<Event> events) {
    public static final int NO_CODE = -1;

    public boolean has(Event.Kind kind) {
        return events.stream().anyMatch(event -> event.kind() == kind);
    }

    /** Whether the step only looks, as a turn of a spin loop does. */
    public boolean isIdle() {
        return !events.isEmpty() && events.stream().allMatch(Event::changesNothing);
    }

    /** The write of a read-modify-write already shows the value that was read. */
    public boolean implies(Event event) {
        return event.kind() == Event.Kind.READ
                && events.stream()
                        .anyMatch(other -> other.kind() == Event.Kind.WRITE
                                && other.subject() == event.subject()
                                && other.before() == event.after());
    }

    /** Whether both steps concern one word or one kernel object, and at least one does more than look at it. */
    public boolean conflictsWith(Step other) {
        return events.stream()
                .anyMatch(mine -> other.events.stream()
                        .anyMatch(theirs -> mine.subject() == theirs.subject()
                                && !(mine.changesNothing() && theirs.changesNothing())
                                && ((mine.isOnWord() && theirs.isOnWord())
                                        || (mine.isOnObject() && theirs.isOnObject()))));
    }
}
