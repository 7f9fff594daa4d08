package turnstile.check.cycles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.hw.Choices;
import turnstile.hw.State;
import turnstile.hw.Table;

/** Compares the component algorithm with the definition of a fair run, tried on every set of states. */
class FairRunsTest {
    private static final int STATES = 7;
    private static final int MOVES = 3;

    /** Move m leads from state s to next[s][m], or is not allowed there. The last move is never owed. */
    private static final class TableModel implements Model {
        final State state = new State();
        final Table table = state.allocate(Table.Scope.SHARED, 1, 1);
        final int[][] next = new int[STATES][];

        TableModel(Random random) {
            Arrays.setAll(next, s -> random.ints(MOVES, -2, STATES).toArray());
        }

        int current() {
            return table.get(0, 0);
        }

        @Override
        public State state() {
            return state;
        }

        @Override
        public void decideBy(Choices choices) {}

        @Override
        public List<int[]> groups() {
            return List.of();
        }

        @Override
        public int[] scratch() {
            return new int[0];
        }

        @Override
        public void start() {}

        @Override
        public int moveCount() {
            return MOVES;
        }

        @Override
        public int fire(int move) {
            int target = next[current()][move];
            if (target < 0) {
                return Label.NOT_ALLOWED;
            }
            table.set(0, 0, target);
            return move < MOVES - 1 ? Label.OWED : 0;
        }

        @Override
        public int fairnessClass(int move) {
            return move;
        }

        @Override
        public boolean hasInvariants() {
            return false;
        }

        @Override
        public int judge() {
            return 0;
        }

        @Override
        public int judgeQuiet() {
            return 0;
        }
    }

    @Property(seed = "2", tries = 500)
    void findsAFairRunExactlyIfThereIsOne(@ForAll long seed) {
        Random random = new Random(seed);
        TableModel model = new TableModel(random);
        int allowed = random.nextInt(1 << STATES);
        StateGraph graph = Explorer.explore(model, Explorer.Goal.EVERYTHING, SearchSettings.defaults());
        FairEnding trap = new FairRuns(graph).within(graph.where(() -> has(allowed, model.current())), 0);
        int candidates = allowed & reach(model, 0, -1);
        boolean exists =
                IntStream.range(1, 1 << STATES).anyMatch(set -> (set & ~candidates) == 0 && isFair(model, set));
        assertThat(trap != null).isEqualTo(exists);
    }

    /** A run can visit just these states for ever, or end in this one, and be fair. */
    private static boolean isFair(TableModel model, int set) {
        int[] members = IntStream.range(0, STATES).filter(s -> has(set, s)).toArray();
        return Arrays.stream(members).allMatch(s -> reach(model, s, set) == set)
                && IntStream.range(0, MOVES - 1)
                        .allMatch(move -> Arrays.stream(members).allMatch(s -> model.next[s][move] < 0)
                                || Arrays.stream(members).anyMatch(s -> has(set, model.next[s][move])));
    }

    private static int reach(TableModel model, int from, int within) {
        int reached = 1 << from;
        for (int round = 0; round < STATES * STATES; round++) {
            for (int target : has(reached, round % STATES) ? model.next[round % STATES] : new int[0]) {
                reached |= has(within, target) ? 1 << target : 0;
            }
        }
        return reached;
    }

    private static boolean has(int set, int state) {
        return state >= 0 && (set >> state & 1) != 0;
    }
}
