package turnstile.check.search;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Decides when a search must stop short, and reports its progress. */
final class SearchLimits {
    /** With no limit given, a search this large stops if it has found a violation or looks infinite. */
    private static final int PATIENCE = 10_000_000;

    // More values than these, in one shared word or in one process's context, look like a counter without a bound.
    private static final int MANY_SHARED_VALUES = 100;
    private static final int MANY_CONTEXTS = 100_000;
    /** So many values in one place stop a search at any size. */
    private static final int ENDLESS_VALUES = 1_500_000;

    private static final long REPORT_NANOS = 250_000_000;
    /** What the analysis of the graph needs for each state. */
    private static final int ANALYSIS_BYTES = 24;

    private final SearchSettings settings;
    private final long started = System.nanoTime();
    private final int costOfState;
    private long lastReport = started;
    private int calls;
    private boolean searching = true;

    SearchLimits(SearchSettings settings, int costOfState) {
        this.settings = settings;
        this.costOfState = costOfState;
    }

    int mostStates() {
        return (int)
                (settings.maxStates() > 0
                        ? Math.min(settings.maxStates(), StateStore.MOST_STATES)
                        : StateStore.MOST_STATES);
    }

    /** Cheap enough to call for every step that the real machine makes. */
    void checkClockSometimes() {
        if (searching && ++calls % 64 == 0) {
            Limit.Kind kind = checkClock();
            if (kind != null) {
                throw new LimitReached(kind);
            }
        }
    }

    /** From here on the machine runs only to explain what was found, which must not be cut short. */
    void searchIsOver() {
        searching = false;
    }

    private synchronized Limit.@Nullable Kind checkClock() {
        Duration timeout = settings.timeout();
        if (timeout != null && System.nanoTime() - started > timeout.toNanos()) {
            return Limit.Kind.TIME;
        }
        return settings.monitor().isCancelled() ? Limit.Kind.CANCELLED : null;
    }

    /** Called every few thousand states. */
    @Nullable
    Limit check(StateGraph graph, boolean violationFound, boolean foundOnlyBeside) {
        long bytes = graph.bytes();
        if (System.nanoTime() - lastReport > REPORT_NANOS) {
            lastReport = System.nanoTime();
            settings.monitor().progress(graph.size(), bytes);
        }
        Limit.Kind kind = checkClock();
        if (kind != null) {
            return Limit.of(kind);
        }
        if (bytes + (graph.keepsEdges() ? (long) ANALYSIS_BYTES * graph.size() : 0) > settings.memoryBytes()) {
            return Limit.of(Limit.Kind.MEMORY);
        }
        Packing.Spread widest = settings.maxValues() > 0 ? graph.memos().packing.widest(true) : null;
        if (widest != null && widest.values() > settings.maxValues()) {
            return new Limit(Limit.Kind.GROWTH, widest.word());
        }
        return settings.maxStates() == 0 && (settings.timeout() == null || costOfState > 1)
                ? checkUnlimited(graph, violationFound, foundOnlyBeside)
                : null;
    }

    private @Nullable Limit checkUnlimited(StateGraph graph, boolean violationFound, boolean foundOnlyBeside) {
        long effort = (long) graph.size() * costOfState;
        if (effort < ENDLESS_VALUES) {
            return null;
        }
        boolean large = effort > PATIENCE;
        Packing.Spread shared = graph.memos().packing.widest(true);
        Packing.Spread context = graph.memos().packing.widest(false);
        boolean vast = graph.size() > PATIENCE;
        if (shared.values() > (vast ? MANY_SHARED_VALUES : ENDLESS_VALUES / 4)) {
            return new Limit(Limit.Kind.GROWTH, shared.word());
        }
        if (context.values() > (vast ? MANY_CONTEXTS : ENDLESS_VALUES)) {
            return new Limit(Limit.Kind.GROWTH, context.word());
        }
        // While most states still wait to be expanded, the end is far out of reach.
        boolean hopeless = foundOnlyBeside && graph.expanded() < graph.size() / 2;
        return hopeless || (large && (violationFound || foundOnlyBeside)) ? Limit.of(Limit.Kind.PATIENCE) : null;
    }
}
