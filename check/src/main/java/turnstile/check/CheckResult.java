package turnstile.check;

import java.util.List;
import java.util.Map;
import turnstile.hw.isa.Program;
import turnstile.kernel.Options;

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
}
