package turnstile.check.twins;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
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

    private final Twins twins;
    private final State state;
    private final Table table;

    /** Adds a table to the state, in which all twins are at their start. */
    Seats(Twins twins, State state) {
        this.twins = twins;
        this.state = state;
        this.table = state.allocate(Table.Scope.SYSTEM, twins.layout.processes(), 2);
        for (List<Integer> family : twins.families()) {
            int start = twins.stages.numberOf(Collections.nCopies(family.size(), Version.UNCHANGED));
            family.forEach(seat -> setStage(seat, start));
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

    void setStage(int seat, int stage) {
        table.set(seat, STAGE, stage);
    }

    /** The seats in the family of this pid whose threads have no name yet. */
    List<Integer> nameless(int pid) {
        return twins.familyOf(pid).stream()
                .filter(seat -> table.get(seat, NAME) == 0)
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
        twins.stages.get(stage(seat)).get(twins.familyOf(seat).indexOf(pid)).writeTo(state);
        setStage(seat, Stages.NONE);
        table.set(seat, NAME, pid);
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

    /** All that the threads without a name may have in their own words. */
    IntStream valuesInStages() {
        return twins.families().stream()
                .flatMap(List::stream)
                .map(this::stage)
                .filter(stage -> stage != Stages.NONE)
                .distinct()
                .flatMap(stage -> twins.stages.get(stage).stream())
                .flatMapToInt(Version::values);
    }
}
