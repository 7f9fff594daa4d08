package turnstile.check.cycles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import turnstile.check.search.Label;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;

/** Turns a {@link FairEnding} into one short cycle that is fair by itself: it makes every move that is owed along it. */
public final class CycleBuilder {

    private final StateGraph graph;
    private final FairEnding ending;
    private final List<Transition> cycle = new ArrayList<>();
    private final BitSet owed = new BitSet();
    private final BitSet taken = new BitSet();
    private int current;

    private CycleBuilder(StateGraph graph, FairEnding ending) {
        this.graph = graph;
        this.ending = ending;
        this.current = ending.entry();
    }

    /** The edges from the ending's entry back to it; none if the run ends there. */
    public static List<Transition> cycleThrough(StateGraph graph, FairEnding ending) {
        return ending.members().isEmpty() ? List.of() : new CycleBuilder(graph, ending).build();
    }

    private List<Transition> build() {
        noteOwed(current);
        if (ending.requiredMove() != FairEnding.ANY_MOVE) {
            owed.set(ending.requiredMove());
        }
        while (cycle.isEmpty() || current != ending.entry() || hasDebts()) {
            if (hasDebts()) {
                walkTo(edge -> isDebt(graph.fairnessClass(graph.label(edge))));
            } else {
                walkTo(edge -> graph.target(edge) == ending.entry());
            }
        }
        return cycle;
    }

    private boolean isDebt(int fairnessClass) {
        return owed.get(fairnessClass) && !taken.get(fairnessClass);
    }

    private boolean hasDebts() {
        return owed.stream().anyMatch(this::isDebt);
    }

    private void noteOwed(int state) {
        for (long edge = graph.firstEdge(state); edge < graph.firstEdge(state + 1); edge++) {
            if (Label.has(graph.label(edge), Label.OWED)) {
                owed.set(graph.fairnessClass(graph.label(edge)));
            }
        }
    }

    /** Goes the shortest way inside the ending up to and over a wanted edge. */
    private void walkTo(LongPredicate wanted) {
        for (Transition step : Paths.shortest(graph, current, this::staysInside, wanted)) {
            cycle.add(step);
            taken.set(graph.fairnessClass(step.label()));
            current = step.target();
            noteOwed(current);
        }
    }

    private boolean staysInside(long edge) {
        int target = graph.target(edge);
        return target != StateGraph.NOWHERE
                && ending.members().get(target)
                && !Label.has(graph.label(edge), ending.ignoredFlags());
    }
}
