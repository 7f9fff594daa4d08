package turnstile.check.search;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first search over every state of a {@link Model}.
 *
 * <p>Threads work out {@link Slice}s side by side, but number the new states strictly in the order of the slices. So
 * the numbering, and with it every counterexample, is the one that a single thread would produce.
 */
public final class Explorer {
    /**
     * What to look for.
     *
     * @param keepEdges whether the graph's cycles will be analysed
     * @param sought sets of {@link Label} flags. The search may stop once it has seen a flag of each; empty for never
     * @param leastStates it does not stop for that reason before it has so many states
     * @param givesWay is asked now and then with the number of states, and ends the search if a better one should take over
     */
    public record Goal(
            boolean keepEdges, List<Integer> sought, int leastStates, Sideline sideline, IntPredicate givesWay) {
        public Goal(boolean keepEdges, List<Integer> sought, int leastStates) {
            this(keepEdges, sought, leastStates, (effort, hasSeen) -> 0, states -> false);
        }

        /** The whole graph, with its edges. */
        public static final Goal EVERYTHING = new Goal(true, List.of(), 0);
    }

    /** Another way of looking, which gets a turn now and then. */
    public interface Sideline {
        /** The {@link Label} flags that it has found by the time that the search has spent the effort of so many simple states. It need not seek those that the search has seen. */
        int flagsFound(long effort, IntPredicate hasSeen);
    }

    private static final int SLICE = 256;

    /** The search finds shorter runs than a sideline, so it goes on to this size whatever that has found. */
    private static final int STATES_BEFORE_YIELDING = 2_000_000;

    /** A search with few states waiting will most likely end by itself before it has so many. */
    private static final int STATES_BEFORE_ANY_SIDELINE = 30_000_000;

    /** Smaller searches are over before more threads could help. */
    private static final int WORTH_THREADS = 50_000;

    private static final int STATES_BETWEEN_CHECKS = 8192;
    private static final int VIOLATIONS =
            Label.FAILED | Label.BROKEN | Label.FINAL_FALSE | Label.COLLIDED | Label.RACE | Label.ALL_ASLEEP;

    private final Goal goal;
    private final SearchSettings settings;
    private final SearchLimits limits;
    private final StateGraph graph;
    private final List<Thread> helpers = new ArrayList<>();

    /** The states before this are taken by some thread. */
    private final AtomicInteger claimed = new AtomicInteger();
    /** The states before this have all their edges. The thread whose slice begins here has the turn. */
    private volatile int expanded;
    /** The number of states that other threads may read. */
    private volatile int published;

    private volatile boolean over;
    private volatile @Nullable Throwable crash;
    private final int costOfState;
    private long nextCheck;
    private int foundBeside;

    private Explorer(Model model, Goal goal, SearchSettings settings) {
        this.goal = goal;
        this.settings = settings;
        this.limits = new SearchLimits(settings, model.costOfState());
        this.costOfState = model.costOfState();
        long memoBytes = settings.uses(Reduction.MEMO) ? Math.min(settings.memoryBytes() / 4, 400L << 20) : 0;
        Memos memos = new Memos(model, memoBytes, limits::checkClockSometimes);
        this.graph = new StateGraph(
                model, memos, goal.keepEdges() || !settings.uses(Reduction.NO_EDGES), settings.threads());
    }

    /** Searches from the model's present state. The model belongs to the graph from then on. */
    public static StateGraph explore(Model model, Goal goal, SearchSettings settings) {
        Explorer explorer = new Explorer(model, goal, settings);
        explorer.guarded(explorer::search);
        explorer.awaitHelpers();
        explorer.limits.searchIsOver();
        if (explorer.crash != null) {
            Throwables.throwIfUnchecked(explorer.crash);
            throw new IllegalStateException(explorer.crash);
        }
        return explorer.graph;
    }

    private void search() {
        graph.addInitialStates();
        published = graph.size();
        work(true);
    }

    private void guarded(Runnable job) {
        try {
            job.run();
        } catch (LimitReached limit) {
            stop(Limit.of(limit.kind));
        } catch (OutOfMemoryError e) {
            graph.releaseReserve();
            stop(Limit.of(Limit.Kind.MEMORY));
        } catch (RuntimeException | Error e) {
            // Whatever ends a thread ends the search, or a part of the graph would pass for the whole.
            crash = e;
        } finally {
            over = true;
        }
    }

    private synchronized void stop(Limit limit) {
        if (graph.limit() == null) {
            graph.stopBecause(limit);
        }
        over = true;
    }

    private void work(boolean leader) {
        Slice slice =
                new Slice(graph, leader ? graph.memos().tracer() : graph.memos().tracerForThread());
        int idle = 0;
        while (!over) {
            int done = expanded;
            int from = claimed.get();
            int known = published;
            int to = Math.min(known, from + SLICE);
            if (done == known) {
                return;
            } else if (from >= to || (!leader && to - from < SLICE / 2)) {
                relax(idle++);
            } else if (claimed.compareAndSet(from, to)) {
                idle = 0;
                slice.expand(graph.store(), from, to, known);
                commitInTurn(slice, to);
                if (leader && helpers.isEmpty() && known > WORTH_THREADS / costOfState) {
                    startHelpers();
                }
            }
        }
    }

    private void commitInTurn(Slice slice, int to) {
        for (int idle = 0; expanded != slice.first && !over; idle++) {
            relax(idle);
        }
        if (over) {
            return;
        }
        while (slice.store != graph.store() || slice.neededWidth > slice.store.width) {
            graph.widen(slice.neededWidth);
            slice.expand(graph.store(), slice.first, to, published);
        }
        Limit limit = commit(slice);
        if (limit != null) {
            stop(limit);
        } else {
            published = graph.size();
            expanded = to;
        }
    }

    /** Limits that depend on the states alone are tested after each one, so that slices of any size stop alike. */
    private @Nullable Limit commit(Slice slice) {
        int mostStates = limits.mostStates();
        long largest = (long) graph.size() + slice.mostNewStates();
        if (largest <= mostStates
                && largest + graph.expanded() + slice.count < nextCheck
                && graph.unseen(slice.flags(0, slice.count)) == 0) {
            // No test can come out true in this slice. Only one thread commits at a time, so the haste pays.
            graph.addEdgesOf(slice, 0, slice.count);
            return null;
        }
        for (int i = 0; i < slice.count; i++) {
            boolean news = graph.unseen(slice.flags(i, i + 1)) != 0;
            graph.addEdgesOf(slice, i, i + 1);
            if (news && isSatisfied()) {
                return Limit.of(Limit.Kind.SATISFIED);
            }
            if (graph.size() > mostStates) {
                return Limit.of(Limit.Kind.STATES);
            }
            if (graph.size() + (long) graph.expanded() >= nextCheck && graph.expanded() < graph.size()) {
                nextCheck = graph.size() + (long) graph.expanded() + STATES_BETWEEN_CHECKS / costOfState;
                if (goal.givesWay().test(graph.size())) {
                    return Limit.of(Limit.Kind.STATES);
                }
                if (isSidelineWorthwhile()) {
                    foundBeside = goal.sideline().flagsFound((long) graph.size() * costOfState, graph::hasSeen);
                }
                Limit limit = isSatisfied()
                        ? Limit.of(Limit.Kind.SATISFIED)
                        : limits.check(graph, hasFoundViolation(), foundBeside != 0 && !graph.hasSeen(foundBeside));
                if (limit != null) {
                    return limit;
                }
            }
        }
        return null;
    }

    /**
     * A search of simple states hardly runs the real machine, and a sideline makes the JVM compile all of it. That takes
     * as long as millions of states, so it is put off unless so many states are waiting that the end must be far away.
     */
    private boolean isSidelineWorthwhile() {
        return costOfState > 1 || graph.size() >= STATES_BEFORE_ANY_SIDELINE || graph.expanded() < graph.size() / 4 * 3;
    }

    /** A race or a fault does not count if nobody has asked for it, since the report would not show it. */
    private boolean hasFoundViolation() {
        return goal.sought().isEmpty()
                ? graph.hasSeen(VIOLATIONS)
                : goal.sought().stream().anyMatch(graph::hasSeen);
    }

    private boolean isSatisfied() {
        // A hidden race means that the whole search must be made again, more finely.
        return graph.hasSeen(Label.HIDDEN_RACE)
                || (graph.size() >= goal.leastStates() / costOfState
                        && !goal.sought().isEmpty()
                        && goal.sought().stream()
                                .allMatch(flags -> graph.hasSeen(flags)
                                        || (graph.size() >= STATES_BEFORE_YIELDING / costOfState
                                                && Label.has(foundBeside, flags))));
    }

    /** Waits are mostly a few microseconds, too short to sleep through. */
    private static void relax(int attempt) {
        if (attempt < 4_000) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(attempt < 5_000 ? 20_000 : 500_000);
        }
    }

    private void startHelpers() {
        for (int i = 1; i < settings.threads(); i++) {
            Thread helper = new Thread(() -> guarded(() -> work(false)), "search-" + i);
            helper.setDaemon(true);
            helpers.add(helper);
            helper.start();
        }
    }

    private void awaitHelpers() {
        helpers.forEach(Uninterruptibles::joinUninterruptibly);
    }
}
