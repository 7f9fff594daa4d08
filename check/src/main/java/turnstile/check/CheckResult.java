package turnstile.check;

import java.util.List;
import java.util.Map;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/**
 * The answer of a search.
 *
 * @param bounded whether the verdicts cover only the runs that the program's assumptions or default ranges leave
 * @param notes what a reader must know to trust the verdicts: a limit that was hit, with advice, or a bound
 */
public record CheckResult(
        Program program,
        Options options,
        Map<Property, Verdict> verdicts,
        Map<Property, Counterexample> counterexamples,
        long states,
        boolean bounded,
        List<String> notes) {

    public Verdict overall() {
        return Verdict.worstOf(verdicts.values());
    }

    public Trace traceOf(Counterexample found) {
        return found.trace(program, options, verdicts);
    }

    /** The first counterexample, or an empty run that only carries the verdicts. */
    public Trace firstTrace() {
        return counterexamples.values().stream()
                .findFirst()
                .map(this::traceOf)
                .orElseGet(
                        () -> Trace.of(program, options, List.of(), List.of(), new Trace.Conclusion(null, verdicts)));
    }
}
