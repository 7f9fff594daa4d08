package turnstile.check;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turnstile.check.cycles.Persistence;
import turnstile.check.search.StateGraph;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.sim.Machine;

/** For each state of a graph, the processes that are asleep there, or asleep for good. Daemons do not count. */
final class SleeperSets {
    /** The processes are taken in batches, one to a bit of an int. */
    private static final int BATCH = Integer.SIZE - 1;

    private final List<List<Integer>> batches;
    private final List<int[]> bits = new ArrayList<>();

    private SleeperSets(List<List<Integer>> batches) {
        this.batches = batches;
    }

    static SleeperSets asleep(Machine machine, StateGraph graph) {
        Program program = machine.program();
        boolean anyoneSleeps = !program.objects().isEmpty() || program.uses(SystemCall.JOIN);
        List<Integer> pids = IntStream.range(0, anyoneSleeps ? program.tasks().size() : 0)
                .filter(pid -> !program.tasks().get(pid).daemon())
                .boxed()
                .toList();
        SleeperSets sleepers = new SleeperSets(Lists.partition(pids, BATCH));
        for (List<Integer> batch : sleepers.batches) {
            sleepers.bits.add(graph.valuesOf(() -> {
                int asleep = 0;
                for (int i = 0; i < batch.size(); i++) {
                    asleep |= machine.dependsOnWakeup(batch.get(i)) ? 1 << i : 0;
                }
                return asleep;
            }));
        }
        return sleepers;
    }

    /** Those that no run from the state wakes. */
    static SleeperSets stuck(Machine machine, StateGraph graph) {
        SleeperSets sleepers = asleep(machine, graph);
        sleepers.bits.forEach(batch -> Persistence.keepLasting(graph, batch));
        return sleepers;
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

    /** Whether one and the same process is counted in all of these states. */
    boolean anyThroughout(int[] states) {
        return bits.stream()
                .anyMatch(batch ->
                        Arrays.stream(states).map(state -> batch[state]).reduce(-1, (a, b) -> a & b) != 0);
    }
}
