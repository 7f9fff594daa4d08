package turnstile.check.cycles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.Transition;

/** Turns a {@link FairEnding} into one short cycle that is fair by itself: it makes every move that is owed along it. */
public final class CycleBuilder {
    private final Graph graph;
    private final FairEnding ending;
    private final List<Transition> cycle = new ArrayList<>();

    // Fairness classes, by the numbers that they have in the current state.
    private BitSet owed = new BitSet();
    private BitSet taken = new BitSet();

    private int current;

    private CycleBuilder(Graph graph, FairEnding ending) {
        this.graph = graph;
        this.ending = ending;
        this.current = ending.entry();
    }

    /** The edges from the ending's entry back to it; none if the run ends there. */
    public static List<Transition> cycleThrough(Graph graph, FairEnding ending) {
        return ending.members().isEmpty() ? List.of() : new CycleBuilder(graph, ending).build();
    }

    private List<Transition> build() {
        noteOwed();
        if (ending.requiredMove() != FairEnding.ANY_MOVE) {
            owed.set(ending.requiredMove());
        }
        while (cycle.isEmpty() || current != ending.entry() || firstDebt().isPresent()) {
            OptionalInt debt = firstDebt();
            if (debt.isEmpty()) {
                walkTo(Integer.MAX_VALUE, (edge, followed) -> graph.target(edge) == ending.entry());
            } else if (graph.renamedProcesses() == 0) {
                walkTo(Integer.MAX_VALUE, (edge, followed) -> isDebt(classOf(edge)));
            } else {
                // The numbers change on the way, so only one debt can be kept in sight.
                walkTo(debt.getAsInt(), (edge, followed) -> classOf(edge) == followed);
            }
        }
        return cycle;
    }

    private int classOf(long edge) {
        return graph.fairnessClass(graph.label(edge));
    }

    private boolean isDebt(int fairnessClass) {
        return owed.get(fairnessClass) && !taken.get(fairnessClass);
    }

    private OptionalInt firstDebt() {
        return owed.stream().filter(this::isDebt).findFirst();
    }

    private void noteOwed() {
        for (long edge = graph.firstEdge(current); edge < graph.endEdge(current); edge++) {
            if (Label.has(graph.label(edge), Label.OWED)) {
                owed.set(classOf(edge));
            }
        }
    }

    /** Goes the shortest way inside the ending up to and over a wanted edge. */
    private void walkTo(int followed, Paths.EdgeTest wanted) {
        for (Paths.Hop hop : Paths.following(graph, current, followed, this::staysInside, wanted)) {
            cycle.add(graph.transition(hop.from(), hop.edge()));
            taken.set(classOf(hop.edge()));
            taken = renamed(taken, hop.edge());
            owed = renamed(owed, hop.edge());
            current = graph.target(hop.edge());
            noteOwed();
        }
    }

    private BitSet renamed(BitSet classes, long edge) {
        BitSet renamed = new BitSet();
        classes.stream().forEach(each -> renamed.set(Paths.renamed(graph, edge, each)));
        return renamed;
    }

    private boolean staysInside(long edge) {
        int target = graph.target(edge);
        return target != Graph.NOWHERE
                && ending.members().get(target)
                && !Label.has(graph.label(edge), ending.ignoredFlags());
    }
}
