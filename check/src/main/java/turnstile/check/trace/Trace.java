package turnstile.check.trace;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.CheckResult;
import turnstile.check.Counterexample;
import turnstile.check.Property;
import turnstile.check.Verdict;
import turnstile.check.Violation;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;
import turnstile.kernel.Options;
import turnstile.kernel.timed.Action;
import turnstile.kernel.timed.Simulation;
import turnstile.sync.Sync;

/**
 * A whole run: replaying the actions on the program gives it again.
 *
 * @param initialValues the choices for words declared with {@code any}; the seed decides those left out
 * @param cycleStart the first action of the part that repeats for ever, or the number of actions if none does
 */
public record Trace(
        Program program,
        Options options,
        List<Integer> initialValues,
        List<Action> actions,
        int cycleStart,
        Finding finding) {

    /**
     * What the command that made the trace concluded.
     *
     * @param violation what this run shows, if it shows one
     * @param verdicts the search's verdicts; empty if the trace is of a single run
     */
    public record Finding(@Nullable Violation violation, int victim, Map<Property, Verdict> verdicts) {
        public static final Finding NOTHING = new Finding(null, Kernel.NOBODY, Map.of());

        public static Finding of(@Nullable Violation violation) {
            return new Finding(violation, Kernel.NOBODY, Map.of());
        }

        public Verdict overall() {
            return violation != null ? Verdict.VIOLATED : Verdict.worstOf(verdicts.values());
        }
    }

    /** A run with an end. */
    public static Trace of(
            Program program, Options options, List<Integer> initialValues, List<Action> actions, Finding finding) {
        return new Trace(program, options, initialValues, List.copyOf(actions), actions.size(), finding);
    }

    /** The trace of one counterexample of a search from the program's start. */
    public static Trace of(CheckResult result, Counterexample found) {
        return of(result.program(), result.options(), found.initialValues(), List.of(), Finding.NOTHING)
                .then(result, found);
    }

    /** The first counterexample, or an empty run that only carries the verdicts. */
    public static Trace of(CheckResult result) {
        Finding verdicts = new Finding(null, Kernel.NOBODY, result.verdicts());
        return result.counterexamples().values().stream()
                .findFirst()
                .map(found -> of(result, found))
                .orElseGet(() -> of(result.program(), result.options(), List.of(), List.of(), verdicts));
    }

    /** This run, continued by a counterexample of a search from its last state. */
    public Trace then(CheckResult result, Counterexample found) {
        return then(found, result.verdicts());
    }

    public Trace then(Counterexample found, Map<Property, Verdict> verdicts) {
        List<Action> all = Stream.of(actions, found.leadIn(), found.cycle())
                .flatMap(List::stream)
                .toList();
        Finding shown = new Finding(found.violation(), found.victim(), verdicts);
        return new Trace(
                program, options, initialValues, all, all.size() - found.cycle().size(), shown);
    }

    public boolean hasCycle() {
        return cycleStart < actions.size();
    }

    /** The machine before the first action. */
    public Simulation start() {
        return Simulation.start(Sync.boot(program, options), initialValues);
    }
}
