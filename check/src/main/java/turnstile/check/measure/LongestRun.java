package turnstile.check.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import turnstile.check.cycles.Components;
import turnstile.check.cycles.Paths;
import turnstile.check.search.Route;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Transition;

/** The most counted edges that a run can take within a {@link Phase}, or on its way out of it. */
final class LongestRun {
    private final StateGraph graph;
    private final Phase phase;
    private final IntPredicate counts;
    /** For each state, the most that can still be counted from it. */
    private final int[] ahead;
    /** For each state, a member of its component. */
    private final int[] component;

    private int most;

    LongestRun(StateGraph graph, Phase phase, IntPredicate counts) {
        this.graph = graph;
        this.phase = phase;
        this.counts = label -> phase.follows().test(label) && counts.test(label);
        this.ahead = new int[graph.expanded()];
        this.component = new int[graph.expanded()];
        Components components = new Components(graph);
        components.forEach(phase.states(), phase.follows(), (states, from, to) -> rate(components, states, from, to));
    }

    int value() {
        return most;
    }

    /** A run can go round a component at will, so all its members are alike, and a counted edge inside is unbounded. */
    private void rate(Components components, int[] states, int from, int to) {
        int best = 0;
        for (int i = from; i < to; i++) {
            for (long edge = graph.firstEdge(states[i]); edge < graph.firstEdge(states[i] + 1); edge++) {
                if (components.isMember(graph.target(edge))) {
                    best = counts.test(graph.label(edge)) ? Bound.UNBOUNDED : best;
                } else if (phase.follows().test(graph.label(edge))) {
                    best = Math.max(best, through(edge));
                }
            }
        }
        for (int i = from; i < to; i++) {
            ahead[states[i]] = best;
            component[states[i]] = states[from];
        }
        most = Math.max(most, best);
    }

    private int through(long edge) {
        int beyond = phase.contains(graph.target(edge)) ? ahead[graph.target(edge)] : 0;
        return beyond == Bound.UNBOUNDED || !counts.test(graph.label(edge)) ? beyond : beyond + 1;
    }

    /** A lead-in, and a cycle if the count has no bound. */
    record Witness(Route route, List<Transition> cycle) {}

    /** A run that reaches the value. The phase must not be empty. */
    Witness witness() {
        int[] states = phase.states();
        return most == Bound.UNBOUNDED
                ? endless(states)
                : finite(Arrays.stream(states)
                        .filter(state -> ahead[state] == most)
                        .findFirst()
                        .orElseThrow());
    }

    private Witness finite(int start) {
        List<Transition> steps = new ArrayList<>();
        int current = start;
        for (int left = most; left > 0; left--) {
            int wanted = left;
            steps.addAll(Paths.shortest(
                    graph,
                    current,
                    edge -> phase.follows().test(graph.label(edge)) && through(edge) == wanted,
                    edge -> counts.test(graph.label(edge))));
            current = steps.get(steps.size() - 1).target();
        }
        return new Witness(phase.routeTo(start).then(steps), List.of());
    }

    private Witness endless(int[] states) {
        BitSet counting = new BitSet();
        for (int state : states) {
            for (long edge = graph.firstEdge(state); edge < graph.firstEdge(state + 1); edge++) {
                if (staysIn(state, edge) && counts.test(graph.label(edge))) {
                    counting.set(component[state]);
                }
            }
        }
        int start = Arrays.stream(states)
                .filter(state -> counting.get(component[state]))
                .findFirst()
                .orElseThrow();
        List<Transition> cycle = new ArrayList<>(
                Paths.shortest(graph, start, edge -> staysIn(start, edge), edge -> counts.test(graph.label(edge))));
        int reached = cycle.get(cycle.size() - 1).target();
        if (reached != start) {
            cycle.addAll(
                    Paths.shortest(graph, reached, edge -> staysIn(start, edge), edge -> graph.target(edge) == start));
        }
        return new Witness(phase.routeTo(start), cycle);
    }

    private boolean staysIn(int state, long edge) {
        int target = graph.target(edge);
        return phase.contains(target)
                && component[target] == component[state]
                && phase.follows().test(graph.label(edge));
    }
}
