package turnstile.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.cycles.CycleBuilder;
import turnstile.check.cycles.FairRuns;
import turnstile.check.cycles.Trap;
import turnstile.check.search.Label;
import turnstile.check.search.Route;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;
import turnstile.check.search.Workers;
import turnstile.hw.isa.Opcode;
import turnstile.kernel.Kernel;

/** Reads the violations of each property off a state graph. */
public final class Violations {
    /** A trap in which this process suffers. */
    private record Suffering(int pid, Trap trap) {}

    /** Smaller graphs are analysed before a second thread has started. */
    private static final int WORTH_THREADS = 100_000;

    private final MachineModel model;
    private final Kernel kernel;
    private final StateGraph graph;
    private final int threads;
    private @Nullable List<Suffering> starving;
    private @Nullable BitSet unfinished;

    public Violations(MachineModel model, StateGraph graph, SearchSettings settings) {
        this.model = model;
        this.kernel = model.kernel();
        this.graph = graph;
        this.threads = graph.size() < WORTH_THREADS ? 1 : settings.threads();
    }

    /** The label flags of which any one violates the property. Other violations lie in the graph's cycles. */
    static int flagsOf(Property property) {
        return switch (property) {
            case ASSERTIONS -> Label.FAILED | Label.BROKEN | Label.FINAL_FALSE;
            case MUTUAL_EXCLUSION -> Label.COLLIDED;
            case DEADLOCK_FREEDOM, TERMINATION -> Label.STUCK;
            case STARVATION_FREEDOM, EXIT_PROGRESS -> 0;
        };
    }

    static boolean needsEdges(Property property) {
        return property != Property.ASSERTIONS && property != Property.MUTUAL_EXCLUSION;
    }

    public @Nullable Counterexample of(Property property) {
        return switch (property) {
            case ASSERTIONS ->
                Stream.of(
                                inState(Violation.FAILURE, Label.BROKEN),
                                onEdge(Violation.FAILURE, Label.FAILED),
                                inState(Violation.FINAL_FALSE, Label.FINAL_FALSE))
                        .filter(Objects::nonNull)
                        .min(Comparator.comparingInt(found -> found.leadIn().size()))
                        .orElse(null);
            case MUTUAL_EXCLUSION -> onEdge(Violation.COLLISION, Label.COLLIDED);
            case DEADLOCK_FREEDOM -> deadlock();
            case STARVATION_FREEDOM -> nearest(Violation.STARVATION, starving());
            case EXIT_PROGRESS ->
                nearest(Violation.STUCK_IN_EXIT, trapped(processes(), kernel.regions()::isExiting, 0));
            case TERMINATION -> endless();
        };
    }

    /** The plainest kind comes first. */
    private @Nullable Counterexample deadlock() {
        if (graph.hasSeen(Label.STUCK)) {
            return inState(Violation.ASLEEP, Label.STUCK);
        }
        Trap spinning = new FairRuns(graph).idleWithin(unfinished());
        if (spinning != null) {
            return inTrap(Violation.SPINNING, Kernel.NOBODY, spinning);
        }
        // If nobody enters while a process tries, that process starves. So only those who can starve need a look.
        List<Integer> suspects = starving().stream().map(Suffering::pid).toList();
        return nearest(Violation.NO_PROGRESS, trapped(suspects, kernel.regions()::isTrying, Label.ENTERED));
    }

    private @Nullable Counterexample endless() {
        if (graph.hasSeen(Label.STUCK)) {
            return inState(Violation.ENDLESS, Label.STUCK);
        }
        Trap trap = new FairRuns(graph).within(unfinished(), 0);
        return trap == null ? null : inTrap(Violation.ENDLESS, Kernel.NOBODY, trap);
    }

    private BitSet unfinished() {
        if (unfinished == null) {
            unfinished = graph.where(kernel.processes()::workRemains);
        }
        return unfinished;
    }

    private List<Suffering> starving() {
        if (starving == null) {
            starving = kernel.program().uses(Opcode.NONCRITICAL)
                    ? trapped(processes(), kernel.regions()::isTrying, 0)
                    : List.of();
        }
        return starving;
    }

    private List<Integer> processes() {
        return IntStream.range(0, kernel.program().tasks().size()).boxed().toList();
    }

    /** For each of the processes that can be so for ever in a fair run, the nearest such run. */
    private List<Suffering> trapped(List<Integer> pids, IntPredicate isSo, int ignoredFlags) {
        @Nullable Trap[] traps = new Trap[pids.size()];
        // At most two, because each needs memory for every state.
        Workers.share(Math.min(threads, 2), traps.length, () -> {
            FairRuns runs = new FairRuns(graph);
            return i -> traps[i] = runs.within(graph.where(() -> isSo.test(pids.get(i))), ignoredFlags);
        });
        List<Suffering> found = new ArrayList<>();
        for (int i = 0; i < traps.length; i++) {
            Trap trap = traps[i];
            if (trap != null) {
                found.add(new Suffering(pids.get(i), trap));
            }
        }
        return found;
    }

    private @Nullable Counterexample nearest(Violation violation, List<Suffering> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> candidate.trap().entry()))
                .map(nearest -> inTrap(violation, nearest.pid(), nearest.trap()))
                .orElse(null);
    }

    public Counterexample inTrap(Violation violation, int victim, Trap trap) {
        return counterexample(violation, victim, graph.routeTo(trap.entry()), CycleBuilder.cycleThrough(graph, trap));
    }

    private @Nullable Counterexample inState(Violation violation, int flag) {
        return graph.hasSeen(flag)
                ? counterexample(violation, Kernel.NOBODY, graph.routeTo(graph.firstWith(flag)), List.of())
                : null;
    }

    private @Nullable Counterexample onEdge(Violation violation, int flag) {
        if (!graph.hasSeen(flag)) {
            return null;
        }
        int state = graph.firstWith(flag);
        Transition last = graph.transitions(state).stream()
                .filter(step -> Label.has(step.label(), flag))
                .findFirst()
                .orElseThrow();
        return counterexample(violation, Kernel.NOBODY, graph.routeTo(state).then(List.of(last)), List.of());
    }

    private Counterexample counterexample(Violation violation, int victim, Route route, List<Transition> cycle) {
        return new Counterexample(
                violation, victim, route.initialChoices(), model.actions(route), model.actions(cycle));
    }
}
