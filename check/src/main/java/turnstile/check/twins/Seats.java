package turnstile.check.twins;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.hw.State;
import turnstile.hw.Table;

/**
 * Who sits in the seats of a {@link TwinModel}. A seat is a row of the kernel's tables. A twin in it has a stage as long as it
 * has no name, and a name from then on. A thread without twins sits in the seat of its pid.
 */
final class Seats {
    private static final int STAGE = 0;

    /** A pid. No twin has pid 0, so that means none. */
    private static final int NAME = 1;

    // These repeat the stage if the thread has ended, and if it holds new objects. They seldom change,
    // so the search can remember what depends on them for many more states.
    private static final int ENDED = 2;
    private static final int HOLDING = 3;
    private static final int COLUMNS = 4;

    private final Twins twins;
    private final State state;
    private final Table table;

    /** While changes are only tentative: what the changed words were before. */
    private @Nullable Map<Integer, Integer> undo;

    /** Adds a table to the state, in which all twins are at their start. */
    Seats(Twins twins, State state) {
        this.twins = twins;
        this.state = state;
        this.table = state.allocate(Table.Scope.SYSTEM, twins.layout.processes(), COLUMNS);
        for (List<Integer> family : twins.families()) {
            int start = twins.stages.numberOf(Collections.nCopies(family.size(), Version.UNCHANGED));
            family.forEach(seat -> setStage(seat, start, false, false));
        }
    }

    Table table() {
        return table;
    }

    boolean isNameless(int seat) {
        return twins.hasTwins(seat) && stage(seat) != Stages.NONE;
    }

    int stage(int seat) {
        return table.get(seat, STAGE);
    }

    void setStage(int seat, int stage, boolean ended, boolean holdsNewObjects) {
        write(table.index(seat, STAGE), stage);
        write(table.index(seat, ENDED), ended ? stage : Stages.NONE);
        write(table.index(seat, HOLDING), holdsNewObjects ? stage : Stages.NONE);
    }

    /** The seats in the family of this pid whose threads have no name yet. */
    List<Integer> nameless(int pid) {
        return twins.familyOf(pid).stream()
                .filter(seat -> table.get(seat, NAME) == 0)
                .toList();
    }

    /** Those of them whose threads have ended. */
    List<Integer> ended(int pid) {
        return twins.familyOf(pid).stream()
                .filter(seat -> table.get(seat, ENDED) != Stages.NONE)
                .toList();
    }

    /** The pids in the family of this one that no seat has yet. */
    List<Integer> freeNames(int pid) {
        List<Integer> free = new ArrayList<>(twins.familyOf(pid));
        twins.familyOf(pid).forEach(seat -> free.remove((Integer) table.get(seat, NAME)));
        return free;
    }

    /** Decides who sits there. Its own words become ordinary words of the state. */
    void name(int seat, int pid) {
        twins.stages.get(stage(seat)).get(twins.familyOf(seat).indexOf(pid)).forEach(this::write);
        setStage(seat, Stages.NONE, false, false);
        write(table.index(seat, NAME), pid);
    }

    /** Makes the changes of a trial to all but a twin's own words. */
    void adopt(Trial trial) {
        trial.changes.forEach(this::write);
    }

    /** Takes back all that the experiment has changed. */
    <T> T tentatively(Supplier<T> experiment) {
        Map<Integer, Integer> before = new HashMap<>();
        undo = before;
        try {
            return experiment.get();
        } finally {
            undo = null;
            before.forEach(state::write);
        }
    }

    private void write(int word, int value) {
        if (undo != null) {
            undo.putIfAbsent(word, state.read(word));
        }
        state.write(word, value);
    }

    /** Those who have a name get that pid, and the others the free ones in order. */
    Seating seating() {
        int[] pids = IntStream.range(0, table.rows()).toArray();
        BitSet undecided = new BitSet();
        for (List<Integer> family : twins.families()) {
            List<Integer> free = freeNames(family.get(0));
            free.forEach(undecided::set);
            Iterator<Integer> next = free.iterator();
            family.forEach(seat -> pids[seat] = table.get(seat, NAME) != 0 ? table.get(seat, NAME) : next.next());
        }
        return new Seating(pids, undecided);
    }

    /** All that the threads without a name may refer to, and perhaps more. */
    IntStream references() {
        IntStream held = twins.families().stream()
                .flatMap(List::stream)
                .map(seat -> table.get(seat, HOLDING))
                .filter(stage -> stage != Stages.NONE)
                .distinct()
                .flatMap(stage -> twins.stages.get(stage).stream())
                .flatMapToInt(Version::values);
        return IntStream.concat(twins.origin.references(), held);
    }
}
