package turnstile.sim.trace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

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
        public static final Finding NOTHING = new Finding(null, Pcb.NOBODY, Map.of());

        public static Finding of(@Nullable Violation violation) {
            return new Finding(violation, Pcb.NOBODY, Map.of());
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

    /** This run, continued by some actions and then by a cycle that repeats for ever, which may be empty. */
    public Trace then(List<Action> more, List<Action> cycle, Finding shown) {
        List<Action> all = ImmutableList.copyOf(Iterables.concat(actions, more, cycle));
        return new Trace(program, options, initialValues, all, all.size() - cycle.size(), shown);
    }

    public boolean hasCycle() {
        return cycleStart < actions.size();
    }

    /** The machine before the first action. */
    public Simulation start() {
        return Simulation.start(program, options, initialValues);
    }
}
