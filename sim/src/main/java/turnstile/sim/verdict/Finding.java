package turnstile.sim.verdict;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong at the end of a run.
 *
 * @param victims the processes that starve or are stuck, if the violation names any
 * @param claims the {@code possible} claims that no run makes true, by their number among all the program's claims
 * @param inevitable of a deadlock: true if no run finishes or makes progress for ever without one; null if not known
 */
public record Finding(
        Violation violation,
        List<Integer> victims,
        List<Integer> claims,
        @Nullable Boolean inevitable) {
    public static Finding of(Violation violation) {
        return of(violation, List.of());
    }

    public static Finding of(Violation violation, List<Integer> victims) {
        return new Finding(violation, victims, List.of(), null);
    }

    public Finding withInevitable(@Nullable Boolean known) {
        return new Finding(violation, victims, claims, known);
    }
}
