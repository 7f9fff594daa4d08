package turnstile.check.measure;

import java.util.List;
import java.util.Map;
import turnstile.check.CheckResult;
import turnstile.isa.Program;

/**
 * What {@code measure} found.
 *
 * @param complete whether the search saw every state. If not, the counts are only lower bounds
 * @param bounded as in {@link CheckResult}
 */
public record MeasureResult(
        Program program,
        Map<Measure, Bound> bounds,
        int sharedWords,
        boolean singleWriter,
        long states,
        boolean complete,
        boolean bounded,
        List<String> notes) {}
