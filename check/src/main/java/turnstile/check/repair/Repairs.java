package turnstile.check.repair;

import java.util.List;
import java.util.Optional;

/**
 * What the experiments on one violation gave.
 *
 * @param found the best first
 * @param tried how many changes were searched
 * @param exhaustive false if the budget ran out with some changes untried
 */
public record Repairs(List<Repair> found, int tried, boolean exhaustive) {
    /** For a program that cannot be changed, or a reader who wants no hints. */
    public static final Repairs NOT_SOUGHT = new Repairs(List.of(), -1, false);

    /** What to say if none was found; empty if some was, or none was sought. */
    public Optional<String> apology() {
        if (!found.isEmpty() || tried < 0) {
            return Optional.empty();
        }
        if (tried == 0) {
            return Optional.of(
                    exhaustive
                            ? "No repair was found: none of the usual small changes applies to this run."
                            : "No repair was sought, because the program is too large to search again and again.");
        }
        return Optional.of("No repair was found: "
                + (tried == 1
                        ? "the one small change that was tried does not mend"
                        : "none of the " + tried + " small changes that were tried mends")
                + " this without breaking something else"
                + (exhaustive ? "." : ", and the budget did not allow more."));
    }
}
