package turnstile.check.cycles;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import turnstile.check.search.Graph;
import turnstile.check.search.Transition;

/** Shortest paths in a graph that keeps its edges. */
public final class Paths {
    /** Tests an edge, given the number that a followed process has at its source. */
    interface EdgeTest {
        boolean accepts(long edge, int followed);
    }

    /** An edge with the state that it leaves. */
    record Hop(int from, long edge) {}

    private record Spot(int state, int followed) {}

    private record Arrival(Spot from, long edge) {}

    private Paths() {}

    /** The shortest way over allowed edges that ends with a wanted one. The caller knows that there is one. */
    public static List<Transition> shortest(Graph graph, int start, LongPredicate allowed, LongPredicate wanted) {
        return following(graph, start, Integer.MAX_VALUE, allowed, (edge, followed) -> wanted.test(edge)).stream()
                .map(hop -> graph.transition(hop.from(), hop.edge()))
                .toList();
    }

    /** As {@link #shortest}, and it follows one process through the renamings. Any other number stays as it is. */
    static List<Hop> following(Graph graph, int start, int process, LongPredicate allowed, EdgeTest wanted) {
        Spot first = new Spot(start, process);
        Map<Spot, Arrival> reachedBy = new HashMap<>();
        Deque<Spot> open = new ArrayDeque<>(List.of(first));
        while (true) {
            Spot spot = open.remove();
            for (long edge = graph.firstEdge(spot.state); edge < graph.endEdge(spot.state); edge++) {
                if (!allowed.test(edge)) {
                    continue;
                }
                if (wanted.accepts(edge, spot.followed)) {
                    return unwind(new Arrival(spot, edge), reachedBy);
                }
                Spot next = new Spot(graph.target(edge), renamed(graph, edge, spot.followed));
                if (!next.equals(first) && reachedBy.putIfAbsent(next, new Arrival(spot, edge)) == null) {
                    open.add(next);
                }
            }
        }
    }

    /** What the edge makes of a process's number, or of a fairness class. */
    static int renamed(Graph graph, long edge, int number) {
        return number < graph.renamedProcesses() ? graph.renaming(edge)[number] : number;
    }

    private static List<Hop> unwind(Arrival last, Map<Spot, Arrival> reachedBy) {
        Deque<Hop> path = new ArrayDeque<>();
        for (Arrival arrival = last; arrival != null; arrival = reachedBy.get(arrival.from)) {
            path.addFirst(new Hop(arrival.from.state, arrival.edge));
        }
        return List.copyOf(path);
    }
}
