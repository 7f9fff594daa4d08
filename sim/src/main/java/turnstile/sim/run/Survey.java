package turnstile.sim.run;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Variable;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;

/**
 * How often each outcome and final value occurs across seeds.
 *
 * @param values for each shared variable, how many runs ended with each value
 */
public record Survey(
        int runs,
        Map<Outcome, Integer> outcomes,
        Map<Variable, Map<List<Integer>, Integer>> values,
        @Nullable Long firstFailure) {
    /** The final values of larger arrays are not tallied. */
    private static final int LONGEST_ARRAY = 64;

    /** Runs with consecutive seeds from that of the options, or from 1 if that is 0. */
    public static Survey of(Options options, int runs, Function<Options, RunResult> run) {
        Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
        Map<Variable, Map<List<Integer>, Integer>> values = new LinkedHashMap<>();
        Long firstFailure = null;
        for (int i = 0; i < runs; i++) {
            long seed = (options.seed() == 0 ? 1 : options.seed()) + i;
            RunResult result = run.apply(options.with(MachineOption.SEED, seed));
            outcomes.merge(result.outcome(), 1, Integer::sum);
            result.shared().forEach((variable, value) -> {
                if (variable.length() <= LONGEST_ARRAY) {
                    values.computeIfAbsent(variable, key -> new TreeMap<>(Survey::compare))
                            .merge(value, 1, Integer::sum);
                }
            });
            if (firstFailure == null && result.outcome().isFailure()) {
                firstFailure = seed;
            }
        }
        return new Survey(runs, outcomes, values, firstFailure);
    }

    private static int compare(List<Integer> a, List<Integer> b) {
        return Arrays.compare(a.toArray(new Integer[0]), b.toArray(new Integer[0]));
    }
}
