package turnstile.check.cycles;

import java.util.stream.IntStream;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;

/** Finds the conditions that are true in a state and stay true in every run from there. */
public final class Persistence {
    /** Sweeps go on while each leaves at most this share of the conditions that it found. */
    private static final double LEFT_BY_GOOD_SWEEP = 0.9;

    private final Graph graph;
    private final int[] conditions;

    private Persistence(Graph graph, int[] conditions) {
        this.graph = graph;
        this.conditions = conditions;
    }

    /**
     * Takes a set of conditions for each expanded state, one to a bit, and clears those that some run from there ends.
     * A mishap ends none. A run that fails, is cut off or leaves the expanded states ends them all.
     */
    public static void keepLasting(Graph graph, int[] conditions) {
        Persistence persistence = new Persistence(graph, conditions);
        persistence.sweepWhileItPays();
        int[] open = IntStream.range(0, conditions.length)
                .filter(state -> conditions[state] != 0)
                .toArray();
        if (open.length > 0) {
            new Components(graph).forEach(open, label -> !Label.has(label, Label.MISHAP), persistence::settle);
        }
    }

    /** Most conditions end within a few steps. A sweep reads the edges in order, which is far quicker than following them. */
    private void sweepWhileItPays() {
        long before = Long.MAX_VALUE;
        for (long left = sweep(); left > 0 && left <= before * LEFT_BY_GOOD_SWEEP; left = sweep()) {
            before = left;
        }
    }

    /** Returns how many conditions are left in all states together. */
    private long sweep() {
        long left = 0;
        for (int state = conditions.length - 1; state >= 0; state--) {
            if (conditions[state] != 0) {
                conditions[state] = afterOneStep(state);
                left += Integer.bitCount(conditions[state]);
            }
        }
        return left;
    }

    /** All that the component can reach is settled already, and its members reach each other. */
    private void settle(int[] states, int from, int to) {
        int lasting = -1;
        for (int i = from; i < to; i++) {
            lasting &= afterOneStep(states[i]);
        }
        for (int i = from; i < to; i++) {
            conditions[states[i]] = lasting;
        }
    }

    private int afterOneStep(int state) {
        int lasting = conditions[state];
        for (long edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end && lasting != 0; edge++) {
            int target = graph.target(edge);
            if (!Label.has(graph.label(edge), Label.MISHAP)) {
                lasting &= target == Graph.NOWHERE || target >= conditions.length ? 0 : conditions[target];
            }
        }
        return lasting;
    }
}
