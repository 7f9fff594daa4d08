package turnstile.check.measure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Graph;
import turnstile.check.search.Route;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;

/**
 * The states of one stretch of a run, such as "P0 has made its first access and is still trying". A phase begins
 * with an edge out of the phase before it, and goes on for as long as the run stays in a set of states.
 */
final class Phase {
    private static final int START = -1;

    private final StateGraph graph;
    private final @Nullable Phase before;
    private final BitSet allowed;
    private final IntPredicate follows;
    private final BitSet members = new BitSet();
    private final BitSet firsts = new BitSet();
    private final int[] parent;
    private final int[] parentEdge;
    private final int[] order;
    private int size;

    private Phase(StateGraph graph, @Nullable Phase before, BitSet allowed, IntPredicate follows) {
        this.graph = graph;
        this.before = before;
        this.allowed = allowed;
        this.follows = follows;
        this.parent = new int[graph.expanded()];
        this.parentEdge = new int[graph.expanded()];
        this.order = new int[allowed.cardinality()];
    }

    /** The phase that begins in the initial states. */
    static Phase fromStart(StateGraph graph, BitSet allowed, IntPredicate follows) {
        Phase phase = new Phase(graph, null, allowed, follows);
        for (int state = 0; state < graph.initialCount(); state++) {
            phase.add(state, START, 0);
        }
        return phase.closed();
    }

    /** The phase that begins with a matching edge out of any of the allowed states. */
    static Phase after(StateGraph graph, IntPredicate begins, BitSet allowed) {
        Phase phase = new Phase(graph, null, allowed, label -> true);
        allowed.stream().forEach(state -> phase.addTargets(state, begins));
        return phase.closed();
    }

    /** The phase that begins with a matching edge out of this one. */
    Phase then(IntPredicate begins, BitSet nextAllowed) {
        Phase next = new Phase(graph, this, nextAllowed, follows);
        for (int i = 0; i < size; i++) {
            next.addTargets(order[i], begins);
        }
        return next.closed();
    }

    private Phase closed() {
        firsts.or(members);
        for (int i = 0; i < size; i++) {
            addTargets(order[i], follows);
        }
        return this;
    }

    private void addTargets(int state, IntPredicate matches) {
        long first = graph.firstEdge(state);
        for (long edge = first; edge < graph.firstEdge(state + 1); edge++) {
            if (graph.target(edge) != Graph.NOWHERE && matches.test(graph.label(edge))) {
                add(graph.target(edge), state, (int) (edge - first));
            }
        }
    }

    private void add(int state, int from, int edge) {
        if (allowed.get(state) && !members.get(state)) {
            members.set(state);
            parent[state] = from;
            parentEdge[state] = edge;
            order[size++] = state;
        }
    }

    /** The nearest first. */
    int[] states() {
        return Arrays.copyOf(order, size);
    }

    boolean contains(int state) {
        return state != Graph.NOWHERE && members.get(state);
    }

    /** The edges that a run may take within the phase. */
    IntPredicate follows() {
        return follows;
    }

    /** A run that is in this phase when it reaches the state. */
    Route routeTo(int state) {
        Deque<Transition> steps = new ArrayDeque<>();
        int current = state;
        boolean begun = false;
        while (!begun && parent[current] != START) {
            begun = firsts.get(current);
            steps.addFirst(graph.transitions(parent[current]).get(parentEdge[current]));
            current = parent[current];
        }
        return (before != null ? before.routeTo(current) : graph.routeTo(current)).then(List.copyOf(steps));
    }
}
