package turnstile.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.cycles.CycleBuilder;
import turnstile.check.cycles.FairEnding;
import turnstile.check.cycles.FairRuns;
import turnstile.check.cycles.Followed;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.Route;
import turnstile.check.search.Run;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;
import turnstile.check.search.Workers;
import turnstile.isa.Claim;
import turnstile.isa.Opcode;
import turnstile.sim.Claims;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Violation;

/** Reads the violations of each property off a state graph. */
public final class Violations {
    /** How a run can go on for ever while one of a family suffers. See {@link Followed}. */
    private record Suffering(List<Integer> family, Graph followed, FairEnding ending) {
        int state() {
            return ending.entry() / family.size();
        }

        int pid() {
            return family.get(ending.entry() % family.size());
        }
    }

    /** Smaller graphs are analysed before a second thread has started. */
    private static final int WORTH_THREADS = 100_000;

    private final MachineModel model;
    private final Machine machine;
    private final StateGraph graph;
    private final int threads;
    private @Nullable List<Suffering> starving;
    private @Nullable BitSet unfinished;

    public Violations(MachineModel model, StateGraph graph, SearchSettings settings) {
        this.model = model;
        this.machine = model.machine();
        this.graph = graph;
        this.threads = graph.size() < WORTH_THREADS ? 1 : settings.threads();
    }

    /** The label flags of which any one violates the property. Other violations lie in the graph as a whole. */
    static int flagsOf(Property property) {
        return switch (property) {
            case ASSERTIONS -> Label.FAILED | Label.BROKEN | Label.FINAL_FALSE;
            case MUTUAL_EXCLUSION -> Label.COLLIDED;
            case RACE_FREEDOM -> Label.RACE;
            case DEADLOCK_FREEDOM, TERMINATION -> Label.ALL_ASLEEP;
            case STARVATION_FREEDOM, EXIT_PROGRESS, POSSIBILITY -> 0;
        };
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
            case RACE_FREEDOM -> inState(Violation.RACE, Label.RACE);
            case DEADLOCK_FREEDOM -> deadlock();
            case STARVATION_FREEDOM -> nearest(Violation.STARVATION, starving());
            case EXIT_PROGRESS ->
                nearest(Violation.STUCK_IN_EXIT, forEver(families(), machine.regions()::isExiting, 0));
            case TERMINATION -> endless();
            case POSSIBILITY -> graph.isComplete() && !graph.hasSeen(Label.EXCEEDED) ? impossible() : null;
        };
    }

    /** The numbers of the {@code possible} claims that no state of the graph makes true. */
    List<Integer> unmetPossibilities() {
        List<Claim> claims = machine.program().claims();
        return IntStream.range(0, claims.size())
                .filter(i -> claims.get(i).kind() == Claim.Kind.POSSIBLE)
                .filter(i -> !graph.anywhere(() -> Claims.evaluate(machine, claims.get(i)) == null))
                .boxed()
                .toList();
    }

    private @Nullable Counterexample impossible() {
        List<Integer> unmet = unmetPossibilities();
        return unmet.isEmpty() ? null : Counterexample.now(new Finding(Violation.IMPOSSIBLE, List.of(), unmet, null));
    }

    /** The plainest kind comes first. */
    private @Nullable Counterexample deadlock() {
        if (graph.hasSeen(Label.ALL_ASLEEP)) {
            return inState(Violation.ASLEEP, Label.ALL_ASLEEP);
        }
        FairEnding spinning = new FairRuns(graph).idleWithin(unfinished());
        if (spinning != null) {
            return leadingTo(Finding.of(Violation.SPINNING), spinning);
        }
        SleeperSets stuck = SleeperSets.stuck(machine, graph);
        int state = stuck.fullestState();
        if (state >= 0) {
            return counterexample(Finding.of(Violation.STUCK, stuck.in(state)), graph.routeTo(state), List.of());
        }
        // If nobody enters while a process tries, that process starves. So only those who can starve need a look.
        List<List<Integer>> suspects =
                starving().stream().map(Suffering::family).toList();
        return nearest(Violation.NO_PROGRESS, forEver(suspects, machine.regions()::isTrying, Label.ENTERED));
    }

    private @Nullable Counterexample endless() {
        if (graph.hasSeen(Label.ALL_ASLEEP)) {
            return inState(Violation.ENDLESS, Label.ALL_ASLEEP);
        }
        FairEnding ending = new FairRuns(graph).within(unfinished(), 0);
        return ending == null ? null : leadingTo(Finding.of(Violation.ENDLESS), ending);
    }

    private BitSet unfinished() {
        if (unfinished == null) {
            unfinished = graph.where(machine.processes()::workRemains);
        }
        return unfinished;
    }

    private List<Suffering> starving() {
        if (starving == null) {
            starving = machine.program().uses(Opcode.NONCRITICAL)
                    ? forEver(families(), machine.regions()::isTrying, 0)
                    : List.of();
        }
        return starving;
    }

    private List<List<Integer>> families() {
        return graph.families(machine.processes().size());
    }

    /** For each family of which a process can be so for ever in a fair run, the nearest such run. */
    private List<Suffering> forEver(List<List<Integer>> families, IntPredicate isSo, int ignoredFlags) {
        @Nullable Suffering[] found = new Suffering[families.size()];
        // At most two, because each needs memory for every state.
        Workers.share(Math.min(threads, 2), found.length, () -> i -> {
            Graph followed = Followed.through(graph, families.get(i));
            BitSet states = Followed.where(families.get(i), pid -> graph.where(() -> isSo.test(pid)));
            FairEnding ending = new FairRuns(followed).within(states, ignoredFlags);
            found[i] = ending == null ? null : new Suffering(families.get(i), followed, ending);
        });
        return Arrays.stream(found).filter(Objects::nonNull).toList();
    }

    private @Nullable Counterexample nearest(Violation violation, List<Suffering> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(Suffering::state))
                .map(nearest -> counterexample(
                        Finding.of(violation, List.of(nearest.pid())),
                        graph.routeTo(nearest.state()),
                        CycleBuilder.cycleThrough(nearest.followed(), nearest.ending())))
                .orElse(null);
    }

    public Counterexample leadingTo(Finding finding, FairEnding ending) {
        return counterexample(finding, graph.routeTo(ending.entry()), CycleBuilder.cycleThrough(graph, ending));
    }

    private @Nullable Counterexample inState(Violation violation, int flag) {
        return graph.hasSeen(flag)
                ? counterexample(Finding.of(violation), graph.routeTo(graph.firstWith(flag)), List.of())
                : null;
    }

    /** Where and why the nearest run was cut off at a bound of the machine. */
    Optional<Failure> exceededBound() {
        return Optional.ofNullable(onEdge(Violation.FAILURE, Label.EXCEEDED)).map(run -> {
            Simulation simulation =
                    run.trace(machine.program(), machine.options(), Map.of()).start();
            run.leadIn().forEach(action -> action.applyTo(simulation));
            return simulation.failure();
        });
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
        return counterexample(Finding.of(violation), graph.routeTo(state).then(List.of(last)), List.of());
    }

    private Counterexample counterexample(Finding finding, Route route, List<Transition> cycle) {
        Run run = graph.unfold(route, cycle);
        return model.counterexample(
                Finding.of(
                        finding.violation(),
                        finding.victims().stream().map(run::whoIs).sorted().toList()),
                run);
    }
}
