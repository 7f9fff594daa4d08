package turnstile.check.twins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.hw.Choices;
import turnstile.sim.Machine;

/**
 * Finds out whether main, if it joined the twins that have ended, would only come to wait for another. Nobody could tell that it
 * had, so it need not do so yet. That spares the search a copy of each state for each number of joined threads.
 */
final class IdleJoins {
    private final Twins twins;
    private final Seats seats;
    private final Rehearsal rehearsal;
    private final Machine view;

    IdleJoins(Twins twins, Seats seats, Rehearsal rehearsal, Machine view) {
        this.twins = twins;
        this.seats = seats;
        this.rehearsal = rehearsal;
        this.view = view;
    }

    /** What main would access on its way from this join to that wait, since it may race; empty if it would do more. */
    Optional<Footprint> footprintFrom(Trial join) {
        return seats.tentatively(() -> {
            List<Trial> putOff = new ArrayList<>();
            Trial next = join;
            while (next.onlyJoins && !seats.ended(next.needs).isEmpty()) {
                if (!joinsQuietly(next.needs, putOff)) {
                    return Optional.empty();
                }
                next = tryMain();
            }
            putOff.add(next);
            return next.onlyJoins ? Optional.of(putOff(putOff)) : Optional.empty();
        });
    }

    /** Notes that main does not make these edges yet, and returns their accesses. */
    Footprint putOff(List<Trial> edges) {
        edges.forEach(edge -> twins.postponements.putOff(edge, twins));
        return new Footprint(edges.stream()
                .flatMap(edge -> edge.footprint.accesses().stream())
                .toList());
    }

    /** If those that have ended are not all alike, it would matter which of them is joined. */
    private boolean joinsQuietly(int pid, List<Trial> putOff) {
        List<Integer> ended = seats.ended(pid);
        if (ended.stream().map(seats::stage).distinct().count() > 1) {
            return false;
        }
        seats.name(ended.get(0), pid);
        Trial join = tryMain();
        seats.adopt(join);
        putOff.add(join);
        return !join.isVoid()
                && join.dialogue.size() == 1
                && !Label.has(join.flags, Label.FAILED | Label.CUT)
                && view.stateOf(Prologue.MAIN).isRunnable();
    }

    private Trial tryMain() {
        return rehearsal.ofNamed(Prologue.MAIN, Prologue.MAIN, Choices.LOWEST);
    }
}
