package turnstile.grade;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.check.Counterexample;
import turnstile.check.MachineModel;
import turnstile.check.Violations;
import turnstile.check.cycles.FairEnding;
import turnstile.check.cycles.FairRuns;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Violation;

/**
 * One search of a harness with a submission in it. Each thread picks its next call as it goes, so a single search
 * covers every mix of calls, and mixes that lead to the same state share the work.
 *
 * <p>The harness keeps {@code _doing[t]}, the call that thread t is in or 0, and {@code _due[call]}, which is above 0
 * while such a call should get through.
 */
final class Trial {
    private final Program program;
    private final Options options;
    private final MachineModel model;
    private final StateGraph graph;
    private final int doing;
    private final int due;

    Trial(Program program, boolean spurious, SearchSettings settings) {
        this.program = program;
        this.options = Defaults.forCheck(program, Options.NONE.with(MachineOption.SPURIOUS, spurious));
        this.doing = program.addressOf("_doing[0]");
        this.due = program.addressOf("_due[0]");
        this.model = new MachineModel(Machine.untimed(program, options), true, settings);
        this.graph = Explorer.explore(model, Explorer.Goal.EVERYTHING, settings);
    }

    /** False if a limit, or a bound of the model of Java, left some runs out. */
    boolean isConclusive() {
        return graph.isComplete() && !graph.hasSeen(Label.CUT);
    }

    /** A run that violates the criterion, or null. */
    @Nullable
    Trace violationOf(Criterion criterion) {
        return switch (criterion) {
            case SAFETY -> unsafe();
            case NO_LOST_WAKEUP -> stuck();
            case NO_BUSY_WAITING -> busy();
            case SPURIOUS_WAKEUPS -> Optional.ofNullable(unsafe()).orElseGet(this::stuck);
            case STARVATION_FREEDOM -> throw new IllegalArgumentException("starvation needs endless calls");
        };
    }

    private @Nullable Trace unsafe() {
        return traceOf(new Violations(model, graph, SearchSettings.defaults().withThreads(1)).of(Property.ASSERTIONS));
    }

    /**
     * The calls are finitely many, so a run that stays among these states has the same thread stuck throughout. Spurious
     * wakeups may happen, but not for ever.
     */
    private @Nullable Trace stuck() {
        BitSet overdue =
                graph.where(() -> threads().anyMatch(thread -> callOf(thread) != 0 && word(due + callOf(thread)) > 0));
        return traceOf(new FairRuns(graph).within(overdue, Label.MISHAP));
    }

    private @Nullable Trace busy() {
        FairRuns runs = new FairRuns(graph);
        FairEnding nearest = null;
        for (int thread : threads().toArray()) {
            BitSet waiting = graph.where(() -> callOf(thread) != 0 && word(due + callOf(thread)) <= 0);
            nearest = FairEnding.nearer(nearest, runs.goingRound(waiting, model.numberOf(Move.step(thread))));
        }
        return traceOf(nearest);
    }

    private IntStream threads() {
        return IntStream.range(0, program.tasks().size());
    }

    private int callOf(int thread) {
        return word(doing + thread);
    }

    private int word(int address) {
        return model.machine().word(address);
    }

    private @Nullable Trace traceOf(@Nullable FairEnding ending) {
        return ending == null
                ? null
                : traceOf(new Violations(model, graph, SearchSettings.defaults())
                        .leadingTo(Finding.of(Violation.ENDLESS), ending));
    }

    private @Nullable Trace traceOf(@Nullable Counterexample found) {
        return found == null ? null : found.trace(program, options, Map.of());
    }
}
