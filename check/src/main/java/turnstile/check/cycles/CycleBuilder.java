package turnstile.check.cycles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import turnstile.check.search.Label;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;

/** Turns a {@link Trap} into one short cycle that is fair by itself: it makes every move that is owed along it. */
public final class CycleBuilder {

    private final StateGraph graph;
    private final Trap trap;
    private final List<Transition> cycle = new ArrayList<>();
    private final BitSet owed = new BitSet();
    private final BitSet taken = new BitSet();
    private int current;

    private CycleBuilder(StateGraph graph, Trap trap) {
        this.graph = graph;
        this.trap = trap;
        this.current = trap.entry();
    }

    /** The edges from the trap's entry back to it; none if the run ends there. */
    public static List<Transition> cycleThrough(StateGraph graph, Trap trap) {
        return trap.members().isEmpty() ? List.of() : new CycleBuilder(graph, trap).build();
    }

    private List<Transition> build() {
        noteOwed(current);
        if (trap.requiredMove() != Trap.ANY_MOVE) {
            owed.set(trap.requiredMove());
        }
        while (cycle.isEmpty() || current != trap.entry() || hasDebts()) {
            if (hasDebts()) {
                walkTo(edge -> isDebt(graph.fairnessClass(graph.label(edge))));
            } else {
                walkTo(edge -> graph.target(edge) == trap.entry());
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

    /** Goes the shortest way inside the trap up to and over a wanted edge. */
    private void walkTo(LongPredicate wanted) {
        for (Transition step : Paths.shortest(graph, current, this::staysInTrap, wanted)) {
            cycle.add(step);
            taken.set(graph.fairnessClass(step.label()));
            current = step.target();
            noteOwed(current);
        }
    }

    private boolean staysInTrap(long edge) {
        int target = graph.target(edge);
        return target != StateGraph.NOWHERE
                && trap.members().get(target)
                && !Label.has(graph.label(edge), trap.ignoredFlags());
    }
}
