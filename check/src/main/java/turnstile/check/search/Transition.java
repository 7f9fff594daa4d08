package turnstile.check.search;

import java.util.List;

/** An edge with all that is needed to take it again. {@code target} may be {@link Graph#NOWHERE}. */
public record Transition(int label, List<Integer> choices, int target) {}
