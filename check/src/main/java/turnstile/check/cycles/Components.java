package turnstile.check.cycles;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;

/** Tarjan's strongly connected components of a part of the graph, without recursion. Each thread needs its own. */
public final class Components {
    /** Gets each component after all that it can reach. */
    public interface Visitor {
        /** The members are {@code states[from]} up to {@code states[to]}; {@link #isMember} is true of just those. */
        void visit(int[] states, int from, int to);
    }

    private static final int OUTSIDE = 0;
    private static final int UNVISITED = -1;

    private final Graph graph;
    /** OUTSIDE, UNVISITED, or the state's place on the stack plus one. */
    private final int[] mark;

    private int[] stack = new int[64];
    private int stackSize;
    private int componentStart;

    // The path of the depth-first search: for each state on it, its place on the stack, its next edge and its low link.
    private int[] pathPlace = new int[64];
    private int[] pathEdge = new int[64];
    private int[] pathLow = new int[64];
    private int depth;

    public Components(Graph graph) {
        this.graph = graph;
        this.mark = new int[graph.size()];
    }

    /** Visits the components of the given expanded states, over the edges whose labels pass the test. */
    public void forEach(int[] states, IntPredicate follows, Visitor visitor) {
        for (int state : states) {
            mark[state] = UNVISITED;
        }
        for (int state : states) {
            if (mark[state] == UNVISITED) {
                searchFrom(state, follows, visitor);
            }
        }
    }

    /** For a graph whose states are all expanded. A mishap that changes nothing is no cycle. */
    public boolean hasCycle() {
        BitSet onCycle = new BitSet();
        forEach(IntStream.range(0, graph.size()).toArray(), label -> true, (states, from, to) -> {
            for (long edge = graph.firstEdge(states[from]); edge < graph.endEdge(states[from]); edge++) {
                boolean idles = graph.target(edge) == states[from] && Label.has(graph.label(edge), Label.MISHAP);
                onCycle.set(states[from], onCycle.get(states[from]) || (isMember(graph.target(edge)) && !idles));
            }
        });
        return !onCycle.isEmpty();
    }

    /** During a visit: whether the target of an edge belongs to the component. */
    public boolean isMember(int target) {
        return target != Graph.NOWHERE && mark[target] > componentStart;
    }

    private void searchFrom(int root, IntPredicate follows, Visitor visitor) {
        descend(root);
        while (depth > 0) {
            int next = nextUnvisited(depth - 1, follows);
            if (next != Graph.NOWHERE) {
                descend(next);
            } else if (pathLow[--depth] <= pathPlace[depth]) {
                pathLow[depth - 1] = Math.min(pathLow[depth - 1], pathLow[depth]);
            } else {
                finishComponent(pathPlace[depth], visitor);
            }
        }
    }

    /** Goes on through the edges of a state on the path, lowering its low link, up to one that leads somewhere new. */
    private int nextUnvisited(int level, IntPredicate follows) {
        int state = stack[pathPlace[level]];
        long first = graph.firstEdge(state);
        long end = graph.endEdge(state);
        for (long edge = first + pathEdge[level]; edge < end; edge++) {
            int target = graph.target(edge);
            if (target == Graph.NOWHERE || !follows.test(graph.label(edge))) {
                continue;
            }
            if (mark[target] == UNVISITED) {
                pathEdge[level] = (int) (edge + 1 - first);
                return target;
            }
            if (mark[target] != OUTSIDE) {
                pathLow[level] = Math.min(pathLow[level], mark[target]);
            }
        }
        return Graph.NOWHERE;
    }

    private void descend(int state) {
        if (stackSize == stack.length) {
            stack = Arrays.copyOf(stack, 2 * stackSize);
        }
        if (depth == pathPlace.length) {
            pathPlace = Arrays.copyOf(pathPlace, 2 * depth);
            pathEdge = Arrays.copyOf(pathEdge, 2 * depth);
            pathLow = Arrays.copyOf(pathLow, 2 * depth);
        }
        pathPlace[depth] = stackSize;
        stack[stackSize++] = state;
        mark[state] = stackSize;
        pathEdge[depth] = 0;
        pathLow[depth++] = stackSize;
    }

    private void finishComponent(int start, Visitor visitor) {
        componentStart = start;
        visitor.visit(stack, start, stackSize);
        while (stackSize > start) {
            mark[stack[--stackSize]] = OUTSIDE;
        }
    }

    /** During a visit: the member's place among the states of its component, from 0. */
    int placeOf(int member) {
        return mark[member] - 1 - componentStart;
    }
}
