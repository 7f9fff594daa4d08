package turnstile.grade;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.check.Counterexample;
import turnstile.check.MachineModel;
import turnstile.check.Violations;
import turnstile.check.cycles.FairEnding;
import turnstile.check.cycles.FairRuns;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.grade.link.Operation;
import turnstile.isa.Claim;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.sim.Claims;
import turnstile.sim.MachineObserver;
import turnstile.sim.Move;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Violation;

/**
 * One search of a harness with a submission in it. Each thread picks its next call as it goes, so a single search
 * covers every mix of calls, and mixes that lead to the same state share the work.
 */
final class Trial {
    /** The harness marks the beginning of a call as a doorway. A run that waits for ever must not need new calls. */
    private static final int DISTURBANCES = Label.MISHAP | Label.DOORWAY_BEGUN;

    private final Program program;
    private final Harness harness;
    private final Options options;
    private final MachineModel model;
    private final StateGraph graph;
    private final List<int[]> calls = new ArrayList<>();
    private final List<BitSet> overdue = new ArrayList<>();
    private final Set<String> printed = Collections.newSetFromMap(new ConcurrentHashMap<>());
    private final Map<Criterion, Optional<Trace>> judged = new EnumMap<>(Criterion.class);

    Trial(Program program, Harness harness, boolean spurious, boolean seeksRaces, SearchSettings settings) {
        this.harness = harness;
        this.program = program;
        this.options = Defaults.forCheck(program, Options.NONE.with(MachineOption.SPURIOUS, spurious));
        Exploration explored = Exploration.of(
                program, options, settings, harness.usesInterface(), fresh -> prepare(fresh, seeksRaces));
        this.model = explored.model();
        this.graph = explored.graph();
        int doing = program.addressOf("_doing[0]");
        for (int thread = 0; thread < program.tasks().size(); thread++) {
            int word = doing + thread;
            Claim claim = program.claims()
                    .get(program.claims().size() - program.tasks().size() + thread);
            calls.add(graph.valuesOf(List.of(() -> model.machine().word(word))));
            overdue.add(graph.where(() -> Claims.evaluate(model.machine(), claim) == null));
        }
    }

    private void prepare(MachineModel fresh, boolean seeksRaces) {
        // The machine makes each kind of step at least once, so this hears every line that any run prints.
        fresh.machine().observe(new MachineObserver() {
            @Override
            public void printed(int pid, String line) {
                printed.add(line);
            }
        });
        if (seeksRaces || program.hasHeap()) {
            fresh.noteFootprints();
        }
    }

    /** False if a limit, a bound of the machine or a random number left some runs out. */
    boolean isConclusive() {
        return graph.isComplete() && !graph.hasSeen(Label.CUT | Label.SAMPLED);
    }

    /** Whether it stopped for want of time or memory, at a point that another host would not stop at. */
    boolean wasInterrupted() {
        Limit limit = graph.limit();
        return !graph.isComplete()
                && limit != null
                && limit.kind() != Limit.Kind.STATES
                && limit.kind() != Limit.Kind.GROWTH;
    }

    /** A run that violates the criterion, or null. */
    @Nullable
    Trace violationOf(Criterion criterion) {
        Optional<Trace> known = judged.get(criterion);
        if (known == null) {
            known = Optional.ofNullable(seek(criterion));
            judged.put(criterion, known);
        }
        return known.orElse(null);
    }

    private @Nullable Trace seek(Criterion criterion) {
        return switch (criterion) {
            case SAFETY -> traceOf(violations().of(Property.ASSERTIONS));
            case NO_LOST_WAKEUP -> stuck();
            case NO_BUSY_WAITING -> busy();
            case SPURIOUS_WAKEUPS ->
                Optional.ofNullable(violationOf(Criterion.SAFETY))
                        .orElseGet(() -> violationOf(Criterion.NO_LOST_WAKEUP));
            case RACE_FREEDOM -> traceOf(violations().of(Property.RACE_FREEDOM));
            case STARVATION_FREEDOM -> throw new IllegalArgumentException("starvation needs endless calls");
        };
    }

    private Violations violations() {
        return new Violations(model, graph, SearchSettings.defaults().withThreads(1));
    }

    /** Without new calls, a run that stays among these states has the same thread stuck throughout. */
    private @Nullable Trace stuck() {
        BitSet any = new BitSet();
        overdue.forEach(any::or);
        return traceOf(new FairRuns(graph).within(any, DISTURBANCES));
    }

    private @Nullable Trace busy() {
        FairRuns runs = new FairRuns(graph);
        FairEnding nearest = null;
        for (int thread = 0; thread < calls.size(); thread++) {
            nearest = FairEnding.nearer(
                    nearest, runs.goingRound(waiting(thread), model.numberOf(Move.step(thread)), DISTURBANCES));
        }
        return traceOf(nearest);
    }

    private BitSet waiting(int thread) {
        BitSet states = new BitSet();
        int[] call = calls.get(thread);
        IntStream.range(0, call.length).filter(state -> call[state] != 0).forEach(states::set);
        states.andNot(overdue.get(thread));
        return states;
    }

    /** Adds what this search has shown the submission to do at all. */
    void addTo(Evidence evidence) {
        for (Operation operation : harness.operations()) {
            if (harness.usesInterface() && printed.contains(Harness.callOf(operation.name()))) {
                evidence.note(harness.numberOf(operation), printed.contains(Harness.returnOf(operation.name())), false);
            }
        }
        for (int thread = 0; thread < calls.size(); thread++) {
            int[] call = calls.get(thread);
            for (int state = 0; state < call.length; state++) {
                for (long edge = graph.firstEdge(state); call[state] != 0 && edge < graph.endEdge(state); edge++) {
                    int target = graph.target(edge);
                    boolean known = target != Graph.NOWHERE && target < call.length;
                    evidence.note(
                            call[state],
                            known && call[target] == 0,
                            known
                                    && !overdue.get(thread).get(state)
                                    && overdue.get(thread).get(target));
                }
            }
        }
    }

    private @Nullable Trace traceOf(@Nullable FairEnding ending) {
        return ending == null ? null : traceOf(violations().leadingTo(Finding.of(Violation.ENDLESS), ending));
    }

    private @Nullable Trace traceOf(@Nullable Counterexample found) {
        return found == null ? null : found.trace(program, options, Map.of());
    }
}
