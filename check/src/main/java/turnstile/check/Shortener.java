package turnstile.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;

/** Leaves moves out of a run for as long as it still ends in the same kind of violation. */
final class Shortener {
    private static final long MOST_STEPS = 1_000_000;
    private static final long MOST_COMPILED_EDGES = 30_000;

    /** One round of a loop rarely has more steps than this, and stretches of every length up to it are tried. */
    private static final int LONGEST_ROUND = 24;

    private final Walk walk;
    private final long lastStep;
    private final BooleanSupplier mustStop;
    private Walk.Catch best;

    private Shortener(Walk walk, Walk.Catch found, BooleanSupplier mustStop) {
        this.mustStop = mustStop;
        this.walk = walk;
        this.lastStep = walk.steps() + (walk.machine().program().hasHeap() ? MOST_COMPILED_EDGES : MOST_STEPS);
        this.best = found;
    }

    static Walk.Catch shorten(Walk walk, Walk.Catch found, BooleanSupplier mustStop) {
        Shortener shortener = new Shortener(walk, found, mustStop);
        int before;
        do {
            before = shortener.best.moves().size();
            for (int pid = Pcb.NOBODY; pid < walk.machine().processes().size(); pid++) {
                shortener.thinOut(pid);
            }
        } while (shortener.best.moves().size() < before);
        return shortener.best;
    }

    private void thinOut(int pid) {
        for (int length = movesOf(pid);
                length > 0;
                length = length > 2 * LONGEST_ROUND ? length / 2 : Math.min(length - 1, LONGEST_ROUND)) {
            int from = 0;
            while (from + length <= movesOf(pid) && walk.steps() < lastStep && !mustStop.getAsBoolean()) {
                if (!leaveOut(pid, from, length)) {
                    from += length > LONGEST_ROUND ? length : 1;
                }
            }
        }
    }

    private int movesOf(int pid) {
        return (int)
                best.moves().stream().filter(take -> take.move().pid() == pid).count();
    }

    /** Tries the run without so many of one process's moves, counted among its own. */
    private boolean leaveOut(int pid, int from, int length) {
        List<Action.Take> fewer = new ArrayList<>();
        int own = 0;
        for (Action.Take take : best.moves()) {
            boolean mine = take.move().pid() == pid;
            if (!mine || own < from || own >= from + length) {
                fewer.add(take);
            }
            own += mine ? 1 : 0;
        }
        Optional<Walk.Catch> shorter =
                walk.repeat(best.initialValues(), fewer).filter(found -> found.flag() == best.flag());
        best = shorter.orElse(best);
        return shorter.isPresent();
    }
}
