package turnstile.check;

import java.util.List;
import java.util.Map;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Simulation;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/**
 * A run that violates a property, as actions for a {@link Simulation}.
 *
 * @param victim the process that starves or is stuck, or {@link Pcb#NOBODY} if the violation names none
 * @param cycle what repeats for ever after the lead-in; empty if the run ends there
 */
public record Counterexample(
        Violation violation, int victim, List<Integer> initialValues, List<Action> leadIn, List<Action> cycle) {
    /** Two processes are inside already. */
    static final Counterexample NOW =
            new Counterexample(Violation.COLLISION, Pcb.NOBODY, List.of(), List.of(), List.of());

    /** As a trace of its own, for a search from the program's start. */
    public Trace trace(Program program, Options options, Map<Property, Verdict> verdicts) {
        return after(Trace.of(program, options, initialValues, List.of(), Trace.Finding.NOTHING), verdicts);
    }

    /** As the continuation of the run from whose last state the search began. */
    public Trace after(Trace before, Map<Property, Verdict> verdicts) {
        return before.then(leadIn, cycle, new Trace.Finding(violation, victim, verdicts));
    }
}
