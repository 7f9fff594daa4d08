package turnstile.check;

import java.util.List;
import java.util.Map;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.sim.Action;
import turnstile.sim.Simulation;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/**
 * A run that violates a property, as actions for a {@link Simulation}.
 *
 * @param cycle what repeats for ever after the lead-in; empty if the run ends there
 */
public record Counterexample(Finding finding, List<Integer> initialValues, List<Action> leadIn, List<Action> cycle) {
    /** For a violation that needs no steps to show it. */
    static Counterexample now(Finding finding) {
        return new Counterexample(finding, List.of(), List.of(), List.of());
    }

    public Violation violation() {
        return finding.violation();
    }

    public Counterexample with(Finding other) {
        return new Counterexample(other, initialValues, leadIn, cycle);
    }

    /** As a trace of its own, for a search from the program's start. */
    public Trace trace(Program program, Options options, Map<Property, Verdict> verdicts) {
        return after(Trace.of(program, options, initialValues, List.of(), Trace.Conclusion.NOTHING), verdicts);
    }

    /** As the continuation of the run from whose last state the search began. */
    public Trace after(Trace before, Map<Property, Verdict> verdicts) {
        return before.then(leadIn, cycle, new Trace.Conclusion(finding, verdicts));
    }
}
