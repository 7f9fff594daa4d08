package turnstile.check.cycles;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;

/** Shortest paths in a state graph that keeps its edges. */
public final class Paths {
    private record Hop(int from, long edge) {}

    private Paths() {}

    /** The shortest way over allowed edges that ends with a wanted one. The caller knows that there is one. */
    public static List<Transition> shortest(StateGraph graph, int start, LongPredicate allowed, LongPredicate wanted) {
        Map<Integer, Hop> reachedBy = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (true) {
            int state = open.remove();
            for (long edge = graph.firstEdge(state); edge < graph.firstEdge(state + 1); edge++) {
                if (!allowed.test(edge)) {
                    continue;
                }
                if (wanted.test(edge)) {
                    return unwind(graph, new Hop(state, edge), reachedBy);
                }
                int target = graph.target(edge);
                if (target != start && reachedBy.putIfAbsent(target, new Hop(state, edge)) == null) {
                    open.add(target);
                }
            }
        }
    }

    private static List<Transition> unwind(StateGraph graph, Hop last, Map<Integer, Hop> reachedBy) {
        Deque<Transition> path = new ArrayDeque<>();
        for (Hop hop = last; hop != null; hop = reachedBy.get(hop.from())) {
            path.addFirst(graph.transition(hop.from(), hop.edge()));
        }
        return List.copyOf(path);
    }
}
