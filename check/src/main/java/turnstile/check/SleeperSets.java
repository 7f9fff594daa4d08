package turnstile.check;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import turnstile.check.cycles.Followed;
import turnstile.check.cycles.Persistence;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.StateGraph;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.sim.Machine;

/** For each state of a graph, the processes that are asleep there, or asleep for good. Daemons do not count. */
final class SleeperSets {
    /** The processes are taken in batches, one to a bit of an int. */
    private static final int BATCH = Integer.SIZE - 1;

    private final List<Integer> counted;
    private final List<List<Integer>> batches;
    private final List<int[]> bits = new ArrayList<>();

    private SleeperSets(List<Integer> counted) {
        this.counted = counted;
        this.batches = Lists.partition(counted, BATCH);
    }

    static SleeperSets asleep(Machine machine, StateGraph graph) {
        Program program = machine.program();
        boolean anyoneSleeps = !program.objects().isEmpty() || program.uses(SystemCall.JOIN);
        List<Integer> pids = IntStream.range(0, anyoneSleeps ? program.tasks().size() : 0)
                .filter(pid -> !program.tasks().get(pid).daemon())
                .boxed()
                .toList();
        SleeperSets sleepers = new SleeperSets(pids);
        for (List<Integer> batch : sleepers.batches) {
            sleepers.bits.add(graph.valuesOf(IntStream.range(0, batch.size())
                    .<IntSupplier>mapToObj(i -> () -> machine.dependsOnWakeup(batch.get(i)) ? 1 << i : 0)
                    .toList()));
        }
        return sleepers;
    }

    /** Those that no run from the state wakes. */
    static SleeperSets stuck(Machine machine, StateGraph graph) {
        SleeperSets sleepers = asleep(machine, graph);
        if (graph.renamedProcesses() == 0) {
            sleepers.bits.forEach(batch -> Persistence.keepLasting(graph, batch));
        } else {
            graph.families(machine.processes().size()).stream()
                    .filter(family -> sleepers.counted.contains(family.get(0)))
                    .forEach(family -> sleepers.keepLasting(graph, family));
        }
        boolean onlyCut = graph.isComplete() && graph.hasSeen(Label.CUT) && !graph.hasSeen(Label.FAILED | Label.BROKEN);
        if (onlyCut && !machine.program().hasHeap()) {
            sleepers.addForsaken(machine, graph);
        }
        return sleepers;
    }

    /** Nobody knows how a run would go on after a false assume, but the code may show that it wakes nobody either. */
    private void addForsaken(Machine machine, StateGraph graph) {
        Forsaken forsaken = new Forsaken(machine);
        for (int batch = 0; batch < batches.size(); batch++) {
            List<Integer> pids = batches.get(batch);
            int[] more = graph.valuesOf(List.of(() -> bitsOf(pids, forsaken.now())));
            int[] known = bits.get(batch);
            Arrays.setAll(known, state -> known[state] | more[state]);
        }
    }

    private static int bitsOf(List<Integer> batch, IntPredicate isSo) {
        int set = 0;
        for (int i = 0; i < batch.size(); i++) {
            set |= isSo.test(batch.get(i)) ? 1 << i : 0;
        }
        return set;
    }

    /** Where edges rename the processes, a sleeper has to be followed through them. */
    private void keepLasting(StateGraph graph, List<Integer> family) {
        Graph followed = Followed.through(graph, family);
        int[] places = family.stream().mapToInt(counted::indexOf).toArray();
        int[] asleep = new int[graph.expanded() * places.length];
        for (int state = 0, each = 0; state < graph.expanded(); state++) {
            for (int place : places) {
                asleep[each++] = isSet(state, place) ? 1 : 0;
            }
        }
        Persistence.keepLasting(followed, asleep);
        for (int state = 0, each = 0; state < graph.expanded(); state++) {
            for (int place : places) {
                bits.get(place / BATCH)[state] &= ~((1 - asleep[each++]) << (place % BATCH));
            }
        }
    }

    boolean has(int state, int pid) {
        int place = counted.indexOf(pid);
        return place >= 0 && isSet(state, place);
    }

    private boolean isSet(int state, int place) {
        return (bits.get(place / BATCH)[state] >>> (place % BATCH) & 1) != 0;
    }

    List<Integer> in(int state) {
        List<Integer> pids = new ArrayList<>();
        for (int batch = 0; batch < bits.size(); batch++) {
            for (int rest = bits.get(batch)[state]; rest != 0; rest &= rest - 1) {
                pids.add(batches.get(batch).get(Integer.numberOfTrailingZeros(rest)));
            }
        }
        return pids;
    }

    /** The nearest of the states with the most sleepers, which shows a whole cycle of waiting; -1 if none has any. */
    int fullestState() {
        int fullest = -1;
        int most = 0;
        for (int state = 0; !bits.isEmpty() && state < bits.get(0).length; state++) {
            int count = 0;
            for (int batch = 0; batch < bits.size(); batch++) {
                count += Integer.bitCount(bits.get(batch)[state]);
            }
            if (count > most) {
                most = count;
                fullest = state;
            }
        }
        return fullest;
    }
}
