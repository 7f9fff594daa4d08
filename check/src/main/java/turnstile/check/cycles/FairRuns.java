package turnstile.check.cycles;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;

/**
 * Looks for fair runs that stay within a set of states. Fairness is strong: a move that is owed infinitely often is
 * made infinitely often. Only expanded states are used, so what it finds is real even if the search stopped short.
 */
public final class FairRuns {
    /** Judges a fair cycle. */
    public interface CycleTest {
        /**
         * Whether the cycle is one of those that are sought.
         *
         * @param someoneAlways tells whether one and the same process meets a condition all the way round
         * @param flags those of all its edges together
         */
        boolean accepts(Predicate<ProcessCondition> someoneAlways, int flags);
    }

    private static final int PROGRESS = Label.CHANGED | Label.ENTERED;

    private static final CycleTest ANY_CYCLE = (someoneAlways, flags) -> true;

    private final Graph graph;
    private final Components components;
    private final Strands strands;

    private final Deque<int[]> toSplit = new ArrayDeque<>();
    private CycleTest wanted = ANY_CYCLE;

    private int requiredMove;
    private int bestEntry;
    private int[] bestMembers = {};

    public FairRuns(Graph graph) {
        this.graph = graph;
        this.components = new Components(graph);
        this.strands = new Strands(graph, components);
    }

    /** The nearest place where a fair run stays among these states for good, taking no edge with an ignored flag. */
    public @Nullable FairEnding within(BitSet states, int ignoredFlags) {
        return search(states, ignoredFlags, FairEnding.ANY_MOVE);
    }

    /** The nearest fair cycle among these states in which the move is made. */
    public @Nullable FairEnding goingRound(BitSet states, int move, int ignoredFlags) {
        return search(states, ignoredFlags, move);
    }

    /** Whether a fair run without mishaps can go round some of these states in a way that passes the test. */
    public boolean anyCycle(BitSet states, CycleTest test) {
        wanted = test;
        bestEntry = Integer.MAX_VALUE;
        requiredMove = FairEnding.ANY_MOVE;
        splitAll(toArray(states), Label.MISHAP);
        wanted = ANY_CYCLE;
        return bestEntry != Integer.MAX_VALUE;
    }

    private @Nullable FairEnding search(BitSet states, int ignoredFlags, int move) {
        int[] members = toArray(states);
        requiredMove = move;
        bestEntry = move == FairEnding.ANY_MOVE ? firstEnd(members) : Integer.MAX_VALUE;
        bestMembers = new int[0];
        splitAll(members, ignoredFlags);
        return best(ignoredFlags);
    }

    private void splitAll(int[] members, int ignoredFlags) {
        toSplit.push(members);
        while (!toSplit.isEmpty()) {
            components.forEach(
                    toSplit.pop(), without(ignoredFlags), (stack, from, to) -> judge(stack, from, to, ignoredFlags));
        }
    }

    /** The nearest component among these states that no run leaves, and in which nothing changes and nobody enters. */
    public @Nullable FairEnding idleWithin(BitSet states) {
        bestEntry = Integer.MAX_VALUE;
        requiredMove = FairEnding.ANY_MOVE;
        int[] idle = Arrays.stream(toArray(states))
                .filter(state -> !Label.has(flagsOf(state), PROGRESS))
                .toArray();
        components.forEach(idle, without(Label.MISHAP), (stack, from, to) -> {
            if (isClosed(stack, from, to) && isBusy(stack, from, to)) {
                offer(stack, from, to);
            }
        });
        return best(Label.MISHAP);
    }

    /**
     * A component is fair if each move that is owed in it is also made in it. If not, a fair run must avoid the states
     * that owe the missing moves, and what is left is split into components again.
     */
    private void judge(int[] states, int from, int to, int ignoredFlags) {
        if (!strands.follow(states, from, to, ignoredFlags)
                || (requiredMove != FairEnding.ANY_MOVE && !strands.isTaken(0, requiredMove))) {
            return;
        }
        int[] kept = new int[to - from];
        int count = 0;
        for (int i = from; i < to; i++) {
            if (owesOnlyTaken(states[i], i - from)) {
                kept[count++] = states[i];
            }
        }
        if (count == to - from) {
            if (wanted.accepts(condition -> strands.someoneAlways(kept, condition), strands.innerFlags())) {
                offer(states, from, to);
            }
        } else if (count > 0) {
            toSplit.push(Arrays.copyOf(kept, count));
        }
    }

    private boolean owesOnlyTaken(int state, int place) {
        for (long edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end; edge++) {
            int label = graph.label(edge);
            if (Label.has(label, Label.OWED) && !strands.isTaken(place, graph.fairnessClass(label))) {
                return false;
            }
        }
        return true;
    }

    /** A run may end in a state that owes no move. */
    private int firstEnd(int[] states) {
        for (int state : states) {
            if (!Label.has(flagsOf(state), Label.OWED)) {
                return state;
            }
        }
        return Integer.MAX_VALUE;
    }

    /** Whether the machine can never rest there, or keeps looking at shared state whenever it does move. */
    private boolean isBusy(int[] states, int from, int to) {
        return Arrays.stream(states, from, to).allMatch(state -> Label.has(flagsOf(state), Label.OWED))
                || Arrays.stream(states, from, to).anyMatch(state -> Label.has(flagsOf(state), Label.ACCESS));
    }

    /** The flags of all the edges that are no mishaps. */
    private int flagsOf(int state) {
        int flags = 0;
        for (long edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end; edge++) {
            flags |= Label.has(graph.label(edge), Label.MISHAP) ? 0 : graph.label(edge);
        }
        return flags;
    }

    private boolean isClosed(int[] states, int from, int to) {
        for (int i = from; i < to; i++) {
            for (long edge = graph.firstEdge(states[i]), end = graph.endEdge(states[i]); edge < end; edge++) {
                if (!Label.has(graph.label(edge), Label.MISHAP) && !components.isMember(graph.target(edge))) {
                    return false;
                }
            }
        }
        return true;
    }

    private void offer(int[] states, int from, int to) {
        int entry = Arrays.stream(states, from, to).min().orElseThrow();
        if (entry < bestEntry) {
            bestEntry = entry;
            bestMembers = Arrays.copyOfRange(states, from, to);
        }
    }

    private @Nullable FairEnding best(int ignoredFlags) {
        if (bestEntry == Integer.MAX_VALUE) {
            return null;
        }
        BitSet members = new BitSet();
        Arrays.stream(bestMembers).forEach(members::set);
        return new FairEnding(bestEntry, members, ignoredFlags, requiredMove);
    }

    private static IntPredicate without(int flags) {
        return label -> !Label.has(label, flags);
    }

    private static int[] toArray(BitSet states) {
        int[] array = new int[states.cardinality()];
        for (int i = 0, state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            array[i++] = state;
        }
        return array;
    }
}
