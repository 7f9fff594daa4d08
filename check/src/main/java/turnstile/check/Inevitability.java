package turnstile.check;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import turnstile.check.cycles.FairRuns;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.StateGraph;
import turnstile.isa.Opcode;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.sim.Machine;
import turnstile.sim.run.Outcome;
import turnstile.sim.run.Runner;

/** Decides whether a deadlock is only possible: whether some run finishes, or makes progress for ever, without one. */
final class Inevitability {
    private static final int TRIAL_RUNS = 8;
    private static final long TRIAL_CYCLES = 200_000;

    private final Machine machine;
    private final StateGraph graph;

    private Inevitability(Machine machine, StateGraph graph) {
        this.machine = machine;
        this.graph = graph;
    }

    /**
     * Null if the search saw too little to tell.
     *
     * @param fresh whether it began at the program's start
     * @param namesLate whether its mishaps are joins, which a real run can count on if the threads are the right ones
     */
    static @Nullable Boolean of(Machine machine, StateGraph graph, boolean fresh, boolean namesLate) {
        Inevitability question = new Inevitability(machine, graph);
        BitSet states = namesLate ? graph.where(() -> true) : question.reachableWithoutMishaps();
        if (states.intersects(graph.where(machine.processes()::allFinished)) || question.progressesWithin(states)) {
            return false;
        }
        if (graph.isComplete()
                && !graph.hasSeen(Label.CUT | Label.SAMPLED)
                && !(namesLate && question.changesForEver(states))) {
            return true;
        }
        if (fresh && question.someTrialRunFinishes()) {
            return false;
        }
        return null;
    }

    /** Nobody may count on a crash or a spurious wakeup to avoid the deadlock. */
    private BitSet reachableWithoutMishaps() {
        BitSet reached = new BitSet();
        reached.set(
                0, graph.hasSeen(Label.MISHAP) ? Math.min(graph.initialCount(), graph.expanded()) : graph.expanded());
        Deque<Integer> open = new ArrayDeque<>(
                graph.hasSeen(Label.MISHAP) ? reached.stream().boxed().toList() : List.of());
        while (!open.isEmpty()) {
            int state = open.remove();
            for (long edge = graph.firstEdge(state); edge < graph.firstEdge(state + 1); edge++) {
                int target = graph.target(edge);
                if (!Label.has(graph.label(edge), Label.MISHAP)
                        && target != Graph.NOWHERE
                        && target < graph.expanded()
                        && !reached.get(target)) {
                    reached.set(target);
                    open.add(target);
                }
            }
        }
        return reached;
    }

    private boolean progressesWithin(BitSet states) {
        // In a graph that is not complete, any sleeper may be stuck for all that we know.
        SleeperSets stuck = graph.isComplete() ? SleeperSets.stuck(machine, graph) : SleeperSets.asleep(machine, graph);
        List<BitSet> trying = !machine.program().uses(Opcode.NONCRITICAL)
                ? List.of()
                : machine.processes().all().stream()
                        .map(process -> graph.where(() -> machine.regions().isTrying(process.pid())))
                        .toList();
        return new FairRuns(graph).anyCycle(states, (someoneAlways, flags) -> {
            boolean progress = Label.has(flags, Label.ENTERED)
                    || (Label.has(flags, Label.CHANGED)
                            && !someoneAlways.test((state, pid) ->
                                    pid < trying.size() && trying.get(pid).get(state)));
            return progress && !someoneAlways.test(stuck::has);
        });
    }

    /** Its sleepers may only seem to be stuck. */
    private boolean changesForEver(BitSet states) {
        return new FairRuns(graph).anyCycle(states, (someoneAlways, flags) -> Label.has(flags, Label.CHANGED));
    }

    private boolean someTrialRunFinishes() {
        Options options = machine.options().with(MachineOption.CYCLES, TRIAL_CYCLES);
        return LongStream.range(0, TRIAL_RUNS)
                .mapToObj(seed ->
                        Runner.run(machine.program(), options.with(MachineOption.SEED, seed), SpinCheck::isHopeless))
                .anyMatch(run -> run.outcome() == Outcome.FINISHED);
    }
}
