package turnstile.check;

import java.util.function.Function;
import turnstile.check.reduce.Naming;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Label;
import turnstile.check.search.StateGraph;
import turnstile.isa.Program;

/**
 * A search of compiled Java or C runs each thread from one synchronization to the next, which loses nothing unless two such
 * stretches race. If they do, the search is made again with the racing accesses as steps of their own.
 */
public final class Refinement {
    private Refinement() {}

    public static <T> T untilNoRaceIsHidden(
            Program program, Shortcuts coarsest, Function<Shortcuts, T> search, Function<T, StateGraph> graphOf) {
        Shortcuts shortcuts = coarsest;
        while (true) {
            T result = search.apply(shortcuts);
            StateGraph graph = graphOf.apply(result);
            if (!graph.hasSeen(Label.HIDDEN_RACE)) {
                return result;
            }
            Shortcuts finer = shortcuts.interleaving(program, graph.racingIn(graph.firstWith(Label.HIDDEN_RACE)));
            // If no edge hides the race, then it was hidden by letting main start all twins before any of them moves.
            shortcuts = finer.equals(shortcuts) ? shortcuts.with(Naming.AT_START) : finer;
        }
    }
}
