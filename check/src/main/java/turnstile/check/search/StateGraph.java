package turnstile.check.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a search has found. States are numbered breadth first, so a lower number is never farther from the start. The
 * first {@link #expanded} have all their edges; if the search stopped short, the others have none yet.
 */
public final class StateGraph implements Graph {

    /** One state in this many remembers where to begin looking for its parent, which is found again when needed. */
    private static final int PARENT_STRIDE = 64;

    /** Threads take so many states at a time. It is a multiple of 64, so no two write to one long of a set of bits. */
    private static final int BATCH = 1 << 17;

    private final Memos memos;
    private final int threads;
    private final @Nullable Renamer renamer;
    private final @Nullable Canonizer canonizer;
    private final Renamings renamings;
    private final int[] fairnessClass;
    private final boolean keepsEdges;
    private final LongList edges = new LongList();
    private final LongList edgeRenamings = new LongList();
    private final LongList firstEdge = new LongList();
    private final LongList someParents = new LongList();
    private final int[] firstSeenIn = new int[Label.FLAG_BITS];

    private volatile StateStore store;
    private int initialCount;
    private int expanded;
    private int seenFlags;
    private @Nullable Limit limit;
    /** Given up when the heap runs out, so that there is room to report it. */
    private byte[] reserve = new byte[0];

    StateGraph(Model model, Memos memos, boolean keepsEdges, int threads) {
        this.memos = memos;
        this.threads = threads;
        this.renamer = model.symmetry()
                .map(symmetry -> new Renamer(symmetry, memos.packing))
                .orElse(null);
        this.renamings = new Renamings(renamer == null ? 0 : renamer.symmetry.processes());
        this.canonizer = newCanonizer();
        this.store = new StateStore(1, threads);
        this.keepsEdges = keepsEdges;
        // One more class, for the edge of a broken invariant.
        fairnessClass = new int[model.moveCount() + 1];
        Arrays.setAll(fairnessClass, move -> move < model.moveCount() ? model.fairnessClass(move) : move);
        firstEdge.add(0);
    }

    @Override
    public int size() {
        return store.size();
    }

    public int expanded() {
        return expanded;
    }

    public int initialCount() {
        return initialCount;
    }

    public boolean isComplete() {
        return limit == null || (initialCount > 0 && expanded == size());
    }

    /** Why the search stopped short, if it did. */
    public @Nullable Limit limit() {
        return limit;
    }

    public boolean hasSeen(int anyOfFlags) {
        return Label.has(seenFlags, anyOfFlags);
    }

    /** The first state that has this flag itself or on an edge. */
    public int firstWith(int flag) {
        return firstSeenIn[Integer.numberOfTrailingZeros(flag)];
    }

    @Override
    public long firstEdge(int state) {
        return firstEdge.get(state);
    }

    @Override
    public long endEdge(int state) {
        return firstEdge.get(state + 1L);
    }

    @Override
    public int renamedProcesses() {
        return renamer == null ? 0 : renamer.symmetry.processes();
    }

    @Override
    public int[] renaming(long edge) {
        return renamings.get(renamer == null ? Renamings.NONE : (int) edgeRenamings.get(edge));
    }

    /** The groups of processes among which the graph's edges rename; each of the others is a group by itself. */
    public List<List<Integer>> families(int processes) {
        return renamer != null
                ? renamer.symmetry.families()
                : IntStream.range(0, processes).mapToObj(List::of).toList();
    }

    /** The run that a lead-in and a cycle of this graph stand for, in which each process keeps its own number. */
    public Run unfold(Route leadIn, List<Transition> cycle) {
        return memos.model.realRun(
                renamer == null
                        ? new Run(leadIn, cycle, List.of())
                        : new Unfolding(memos, renamer, new Canonizer(renamer, renamings)).of(leadIn, cycle));
    }

    @Nullable
    Canonizer newCanonizer() {
        return renamer == null ? null : new Canonizer(renamer, renamings);
    }

    @Override
    public int target(long edge) {
        return (int) edges.get(edge);
    }

    @Override
    public int label(long edge) {
        return (int) (edges.get(edge) >>> 32);
    }

    @Override
    public int fairnessClass(int label) {
        return fairnessClass[Label.move(label)];
    }

    @Override
    public int fairnessClasses() {
        return fairnessClass.length;
    }

    /** The expanded states in which the test, a look at the model, is true. */
    public BitSet where(BooleanSupplier test) {
        Memo memo = memos.add(model -> test.getAsBoolean() ? 1 : 0, 0);
        long[] bits = new long[expanded / Long.SIZE + 1];
        forEachExpanded((state, packed) -> bits[state / Long.SIZE] |= (long) memo.flags(packed) << state);
        return BitSet.valueOf(bits);
    }

    /** Whether the test is true in any state, expanded or not. */
    public boolean anywhere(BooleanSupplier test) {
        Memo memo = memos.add(model -> test.getAsBoolean() ? 1 : 0, 0);
        long[] packed = new long[store.width];
        return IntStream.range(0, size()).anyMatch(state -> {
            store.copy(state, packed);
            return memo.flags(packed) != 0;
        });
    }

    /**
     * For each expanded state, the bits that any of some looks at the model returns there. None may be negative. Several
     * small looks are quicker than one at everything, since each has few cases to remember.
     */
    public int[] valuesOf(List<IntSupplier> looks) {
        Memo[] each = looks.stream()
                .map(look -> memos.add(model -> look.getAsInt(), 0))
                .toArray(Memo[]::new);
        int[] values = new int[expanded];
        forEachExpanded((state, packed) -> {
            for (Memo memo : each) {
                values[state] |= memo.flags(packed);
            }
        });
        return values;
    }

    private interface StateVisitor {
        void visit(int state, long[] packed);
    }

    private void forEachExpanded(StateVisitor visitor) {
        Workers.share(threads, (expanded + BATCH - 1) / BATCH, () -> batch -> {
            long[] packed = new long[store.width];
            for (int state = batch * BATCH; state < Math.min(expanded, (batch + 1) * BATCH); state++) {
                store.copy(state, packed);
                visitor.visit(state, packed);
            }
        });
    }

    /** What a look at the model returns in this state. */
    public <T> T look(int state, Supplier<T> look) {
        long[] packed = new long[store.width];
        store.copy(state, packed);
        List<T> seen = new ArrayList<>();
        synchronized (memos.tracer()) {
            memos.tracer().run(model -> seen.add(look.get()) ? 0 : Label.NOT_ALLOWED, 0, packed);
        }
        return seen.get(0);
    }

    /** The edges of an expanded state, worked out again with their choices. */
    public List<Transition> transitions(int state) {
        long[] packed = new long[store.width];
        store.copy(state, packed);
        List<Transition> transitions = new ArrayList<>();
        if (memos.judge == null || memos.judge.flags(packed) == 0) {
            for (Memo move : memos.moves) {
                addTransitions(transitions, move, packed);
            }
        }
        return transitions;
    }

    private void addTransitions(List<Transition> transitions, Memo memo, long[] packed) {
        for (Effect outcome : memo.outcomes(packed)) {
            // A move that changes nothing is a loop, and renames nobody.
            boolean stays = outcome.flips.length == 0 && memo != memos.start;
            long[] next = stays ? packed : Arrays.copyOf(canonical(outcome.applyTo(packed)), packed.length);
            int target = Label.leadsNowhere(outcome.label)
                    ? NOWHERE
                    : Math.max(NOWHERE, store.find(next, 0, store.hash(next, 0), size()));
            transitions.add(new Transition(outcome.label, outcome.choices, target));
        }
    }

    private long[] canonical(long[] packed) {
        return canonizer == null ? packed : canonizer.canonical(packed);
    }

    @Override
    public Transition transition(int state, long edge) {
        return transitions(state).get((int) (edge - firstEdge(state)));
    }

    /** The accesses that race among the moves of an expanded state. */
    public List<Footprint.Access> racingIn(int state) {
        long[] packed = new long[store.width];
        store.copy(state, packed);
        List<Effect> effects = Arrays.stream(memos.moves)
                .flatMap(move -> Arrays.stream(move.outcomes(packed)))
                .toList();
        return effects.stream()
                .flatMap(one -> one.footprint.accesses().stream()
                        .filter(access -> effects.stream()
                                .anyMatch(other -> Label.move(other.label) != Label.move(one.label)
                                        && other.footprint.accesses().stream().anyMatch(access::racesWith))))
                .toList();
    }

    /** A shortest way from an initial state. */
    public Route routeTo(int state) {
        Deque<Transition> steps = new ArrayDeque<>();
        int current = state;
        while (current >= initialCount) {
            // Parents never decrease with the state's number, so the nearest one remembered is a lower bound.
            int parent = (int) someParents.get(current / PARENT_STRIDE);
            Transition step = edgeTo(transitions(parent), current);
            while (step == null) {
                step = edgeTo(transitions(++parent), current);
            }
            steps.addFirst(step);
            current = parent;
        }
        List<Transition> starts = new ArrayList<>();
        addTransitions(starts, memos.start, new long[store.width]);
        return new Route(Objects.requireNonNull(edgeTo(starts, current)).choices(), List.copyOf(steps));
    }

    private static @Nullable Transition edgeTo(List<Transition> transitions, int target) {
        for (Transition transition : transitions) {
            if (transition.target() == target) {
                return transition;
            }
        }
        return null;
    }

    void addInitialStates() {
        List<long[]> starts = Arrays.stream(memos.start.outcomes(new long[1]))
                .map(start -> canonical(start.applyTo(new long[1])))
                .toList();
        starts.forEach(start -> widen(start.length));
        for (long[] start : starts) {
            long[] packed = Arrays.copyOf(start, store.width);
            store.add(packed, 0, store.hash(packed, 0));
        }
        noteParent();
        initialCount = size();
    }

    /** The flags among these that the search has not seen yet. */
    int unseen(int flags) {
        return flags & ~seenFlags & ((1 << Label.FLAG_BITS) - 1);
    }

    /** Takes the edges of some of the slice's states. Only the first of them may have an {@link #unseen} flag. */
    void addEdgesOf(Slice slice, int from, int to) {
        StateStore states = store;
        int end = slice.unnumberedBefore(to);
        for (int i = slice.unnumberedBefore(from); i < end; i++) {
            int edge = slice.unnumbered[i];
            slice.targets[edge] = states.add(
                    slice.rows, edge * states.width, slice.hashes[i], ~slice.targets[edge], slice.tableLength);
        }
        noteParent();
        if (keepsEdges) {
            keepEdges(slice, from, to);
        }
        int news = unseen(slice.flags(from, from + 1));
        for (int rest = news; rest != 0; rest &= rest - 1) {
            firstSeenIn[Integer.numberOfTrailingZeros(rest)] = expanded;
        }
        seenFlags |= news;
        expanded += to - from;
    }

    private void keepEdges(Slice slice, int from, int to) {
        long offset = edges.size() - slice.edgesBefore(from);
        for (int edge = slice.edgesBefore(from), end = slice.edgesBefore(to); edge < end; edge++) {
            edges.add((long) slice.labels[edge] << 32 | Integer.toUnsignedLong(slice.targets[edge]));
            if (renamer != null) {
                edgeRenamings.add(slice.renamings[edge]);
            }
        }
        for (int i = from + 1; i <= to; i++) {
            firstEdge.add(offset + slice.edgesBefore(i));
        }
    }

    /** No state that was added just now has a parent before the first state that is being expanded. */
    private void noteParent() {
        while (someParents.size() * PARENT_STRIDE < size()) {
            someParents.add(expanded);
            if (someParents.size() == 1_000) {
                reserve = new byte[8 << 20];
            }
        }
    }

    void widen(int width) {
        if (width > store.width) {
            store = store.widened(width);
        }
    }

    void stopBecause(Limit reason) {
        limit = reason;
    }

    void releaseReserve() {
        reserve = new byte[0];
    }

    long bytes() {
        return store.bytes()
                + memos.bytes()
                + renamings.bytes()
                + 8 * (edges.size() + edgeRenamings.size() + firstEdge.size())
                + reserve.length;
    }

    boolean keepsEdges() {
        return keepsEdges;
    }

    StateStore store() {
        return store;
    }

    Memos memos() {
        return memos;
    }
}
