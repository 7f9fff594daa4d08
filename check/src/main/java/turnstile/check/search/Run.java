package turnstile.check.search;

import java.util.List;

/**
 * A lead-in and what repeats for ever after it, as moves of the model.
 *
 * @param renaming for each process of the graph's state at the end of the lead-in, who that is in the run; empty if
 *     all are themselves
 */
public record Run(Route leadIn, List<Transition> cycle, List<Integer> renaming) {
    public int whoIs(int process) {
        return renaming.isEmpty() ? process : renaming.get(process);
    }
}
