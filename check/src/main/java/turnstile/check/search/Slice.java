package turnstile.check.search;

import java.util.Arrays;

/**
 * A run of consecutive states and the edges that leave them. Working it out is most of the search and changes nothing
 * that is shared, so threads do it side by side. Each thread reuses one slice and allocates nothing for a state.
 */
final class Slice {
    /** The target of an edge whose state is in {@link #rows} and has no number yet. */
    static final int UNNUMBERED = -2;

    private final Memos memos;
    private final boolean keepsLoops;

    int first;
    /** How many states are worked out. */
    int count;
    /** The store whose width the rows have. */
    StateStore store;
    /** More than the store's width if some successor does not fit, and the slice must be worked out again. */
    int neededWidth;

    /** For each state, the number of edges up to and including its own. */
    int[] edgesThrough = new int[0];
    /** For each state, the flags of all its edges and of the state itself. */
    int[] flags = new int[0];

    // For each edge.
    int[] labels = new int[64];
    int[] targets = new int[64];
    long[] hashes = new long[64];
    long[] rows = new long[0];

    private int[] scratch = new int[64];
    private long[] source = new long[0];
    private int edges;
    long prefetched;

    /** Loops, and edges that lead nowhere, matter only if the graph is kept. */
    Slice(Memos memos, StateStore store, boolean keepsLoops) {
        this.memos = memos;
        this.store = store;
        this.keepsLoops = keepsLoops;
    }

    /** Works out the states from {@code from} up to {@code to}, and numbers the successors among the first {@code known}. */
    void expand(StateStore current, int from, int to, int known) {
        prepare(current, from, to - from);
        for (int state = from; state < to; state++) {
            store.copy(state, source);
            flags[count] = expandSource(state);
            edgesThrough[count++] = edges;
        }
        lookUp(known);
    }

    private void prepare(StateStore current, int from, int states) {
        store = current;
        first = from;
        count = 0;
        edges = 0;
        neededWidth = store.width;
        if (source.length != store.width) {
            source = new long[store.width];
            rows = new long[labels.length * store.width];
        }
        if (flags.length < states) {
            flags = new int[states];
            edgesThrough = new int[states];
        }
    }

    private int expandSource(int state) {
        if (memos.judge != null && memos.judge.flags(source) != 0) {
            // The run ends here, but not as a finished run does: this edge keeps it from counting as one.
            addEdge(Label.of(memos.moves.length, Label.BROKEN | Label.OWED), StateGraph.NOWHERE);
            return Label.BROKEN;
        }
        int seen = 0;
        for (Memo move : memos.moves) {
            for (Outcome outcome : move.outcomes(source)) {
                seen |= outcome.label;
                if (outcome.flips.length > 0) {
                    addSuccessor(outcome);
                } else if (keepsLoops) {
                    addEdge(outcome.label, Label.leadsNowhere(outcome.label) ? StateGraph.NOWHERE : state);
                }
            }
        }
        return Label.has(seen, Label.OWED) ? seen : seen | memos.judgeQuiet.flags(source);
    }

    private void addSuccessor(Outcome outcome) {
        int width = source.length;
        long[] flips = outcome.flips;
        int edge = addEdge(outcome.label, UNNUMBERED);
        int at = edge * width;
        rows[at] = source[0] ^ flips[0];
        for (int i = 1; i < width; i++) {
            rows[at + i] = i < flips.length ? source[i] ^ flips[i] : source[i];
        }
        neededWidth = Math.max(neededWidth, flips.length);
        hashes[edge] = store.hash(rows, at);
    }

    private int addEdge(int label, int target) {
        if (edges == labels.length) {
            labels = Arrays.copyOf(labels, 2 * edges);
            targets = Arrays.copyOf(targets, 2 * edges);
            hashes = Arrays.copyOf(hashes, 2 * edges);
            rows = Arrays.copyOf(rows, 2 * edges * source.length);
            scratch = new int[2 * edges];
        }
        labels[edges] = label;
        targets[edges] = target;
        hashes[edges] = 0;
        return edges++;
    }

    private void lookUp(int known) {
        prefetched += store.prefetch(hashes, scratch, edges, known);
        for (int edge = 0; edge < edges; edge++) {
            if (targets[edge] == UNNUMBERED) {
                int state = store.find(rows, edge * source.length, hashes[edge], known);
                targets[edge] = state == StateStore.ABSENT ? UNNUMBERED : state;
            }
        }
    }
}
