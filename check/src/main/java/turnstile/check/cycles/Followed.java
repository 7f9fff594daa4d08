package turnstile.check.cycles;

import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turnstile.check.search.Graph;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;

/**
 * A graph whose edges rename processes, with one member of a family marked and followed through the renamings. Each of
 * its states is a state of that graph together with the number that the marked process has there.
 */
public final class Followed implements Graph {
    /** An edge is one of the graph's, below the place of the marked process in its family. */
    private static final int EDGE_BITS = 40;

    private static final long EDGE_MASK = (1L << EDGE_BITS) - 1;

    private final StateGraph graph;
    private final int[] family;
    private final int[] placeOf;

    private Followed(StateGraph graph, List<Integer> members) {
        if ((long) graph.expanded() * members.size() > Integer.MAX_VALUE / 2) {
            throw new OutOfMemoryError("too many states to follow a process through");
        }
        this.graph = graph;
        this.family = Ints.toArray(members);
        this.placeOf = IntStream.range(0, graph.renamedProcesses())
                .map(members::indexOf)
                .toArray();
    }

    /** State {@code s * family.size() + i} is state s with member i marked. A family of one needs no following. */
    public static Graph through(StateGraph graph, List<Integer> family) {
        return family.size() == 1 ? graph : new Followed(graph, family);
    }

    /** The states in which the marked process is so. {@code whereSo} gives those of the graph for one process. */
    public static BitSet where(List<Integer> family, IntFunction<BitSet> whereSo) {
        if (family.size() == 1) {
            return whereSo.apply(family.get(0));
        }
        BitSet marked = new BitSet();
        for (int place = 0; place < family.size(); place++) {
            BitSet states = whereSo.apply(family.get(place));
            for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
                marked.set(state * family.size() + place);
            }
        }
        return marked;
    }

    @Override
    public int size() {
        return graph.expanded() * family.length;
    }

    @Override
    public long firstEdge(int state) {
        return (long) (state % family.length) << EDGE_BITS | graph.firstEdge(state / family.length);
    }

    @Override
    public long endEdge(int state) {
        return (long) (state % family.length) << EDGE_BITS | graph.endEdge(state / family.length);
    }

    @Override
    public int target(long edge) {
        int target = graph.target(edge & EDGE_MASK);
        return target == NOWHERE || target >= graph.expanded()
                ? NOWHERE
                : target * family.length + placeOf[renaming(edge)[family[(int) (edge >>> EDGE_BITS)]]];
    }

    @Override
    public int label(long edge) {
        return graph.label(edge & EDGE_MASK);
    }

    @Override
    public int fairnessClass(int label) {
        return graph.fairnessClass(label);
    }

    @Override
    public int fairnessClasses() {
        return graph.fairnessClasses();
    }

    @Override
    public int renamedProcesses() {
        return graph.renamedProcesses();
    }

    @Override
    public int[] renaming(long edge) {
        return graph.renaming(edge & EDGE_MASK);
    }

    @Override
    public Transition transition(int state, long edge) {
        return graph.transition(state / family.length, edge & EDGE_MASK);
    }
}
