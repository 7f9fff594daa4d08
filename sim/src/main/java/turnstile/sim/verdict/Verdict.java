package turnstile.sim.verdict;

import java.util.Collection;
import turnstile.isa.source.Names;

/** The answer for one property. HOLDS means that the search was complete. */
public enum Verdict {
    HOLDS,
    VIOLATED,
    UNKNOWN;

    /** VIOLATED if any is, else UNKNOWN if any is, else HOLDS. */
    public static Verdict worstOf(Collection<Verdict> verdicts) {
        return verdicts.contains(VIOLATED) ? VIOLATED : verdicts.contains(UNKNOWN) ? UNKNOWN : HOLDS;
    }

    public String id() {
        return Names.of(this);
    }
}
