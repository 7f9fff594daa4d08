package turnstile.check;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import turnstile.check.reduce.Naming;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.twins.RealRun;
import turnstile.sim.IdleWords;
import turnstile.sim.Machine;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** Decides which searches one check makes, and with which shortcuts. They share its time. */
final class Searches {

    /** With no limit given, so that the whole answer comes within a minute. */
    private static final Duration TIME_FOR_COMPILED = Duration.ofSeconds(35);

    /** A second search, for a shorter run or for the final values, may have this many states beyond ten times the first. */
    private static final int SECOND_SEARCH = 1_000_000;

    private final Machine origin;
    private final boolean fresh;
    private final boolean thorough;
    private final long started = System.nanoTime();

    Searches(Machine origin, boolean fresh, boolean thorough) {
        this.origin = origin;
        this.fresh = fresh;
        this.thorough = thorough;
    }

    /** The one that has the verdicts. */
    Search decide(Set<Property> properties, SearchSettings settings) {
        if (origin.program().hasHeap()) {
            return ofCompiled(properties, settings);
        }
        if (settings.uses(Reduction.PLAIN_FIRST) && !Shortcuts.hasCrowd(origin.program())) {
            Search plain = search(properties, Shortcuts.none(), atMost(Search.SMALL, settings));
            if (plain.isDecisive()) {
                return plain.judge();
            }
        }
        return ofReduced(properties, settings);
    }

    private Search ofReduced(Set<Property> properties, SearchSettings settings) {
        IdleWords idle = Shortcuts.idleWords(origin, settings);
        Search search = reduced(properties, idle, settings);
        Counterexample deadlock = search.found.get(Property.DEADLOCK_FREEDOM);
        // "Nothing changes" is true only if the words that were left out do not change either.
        if (deadlock == null || deadlock.violation() != Violation.SPINNING || idle.hideNoChange()) {
            return search;
        }
        Search closer = reduced(properties, idle.onlyCounters(), settings);
        if (closer.verdicts.get(Property.DEADLOCK_FREEDOM) != Verdict.UNKNOWN) {
            return closer;
        }
        search.adopt(closer, Property.DEADLOCK_FREEDOM);
        return search;
    }

    private Search ofCompiled(Set<Property> properties, SearchSettings settings) {
        Shortcuts shortcuts = Shortcuts.of(origin, fresh, properties, Shortcuts.idleWords(origin, settings), settings);
        Naming naming = fresh ? Shortcuts.latestNaming(origin, settings) : Naming.AT_START;
        boolean plainFirst = naming != Naming.AT_START && settings.uses(Reduction.PLAIN_FIRST);
        Search search = judged(properties, shortcuts.with(plainFirst ? Naming.AT_START_WHILE_SMALL : naming), settings);
        // The other verdicts stand, even if these searches cannot finish.
        if (search.mayInventSleepers()) {
            search.adopt(
                    judged(Set.of(Property.DEADLOCK_FREEDOM), search.shortcuts.with(Naming.WHEN_NEEDED), settings),
                    Property.DEADLOCK_FREEDOM);
        }
        if (search.mayHideStarvation()) {
            search.adopt(
                    judged(
                            Set.of(Property.TERMINATION),
                            search.shortcuts.withAllOvertaking(origin.program()),
                            settings),
                    Property.TERMINATION);
        }
        return search;
    }

    /** Searches again for as long as a search asks for another naming. */
    private Search judged(Set<Property> properties, Shortcuts shortcuts, SearchSettings settings) {
        Search search = search(properties, shortcuts, settings);
        if (search.twins.gaveWay()) {
            Search withTwins =
                    judged(properties, search.shortcuts.with(Shortcuts.latestNaming(origin, settings)), settings);
            withTwins.preferRunsOf(search.judge());
            return withTwins;
        }
        Optional<Naming> earlier = search.twins.earlierNaming(search.graph);
        try {
            return earlier.isPresent()
                    ? judged(properties, search.shortcuts.with(earlier.get()), settings)
                    : search.judge();
        } catch (RealRun.Diverged e) {
            return judged(properties, search.shortcuts.with(Naming.AT_START), settings);
        }
    }

    private Search reduced(Set<Property> properties, IdleWords idle, SearchSettings settings) {
        return search(properties, Shortcuts.of(origin, fresh, properties, idle, settings), settings)
                .judge();
    }

    private Search search(Set<Property> properties, Shortcuts shortcuts, SearchSettings settings) {
        return Search.of(origin, fresh, properties, shortcuts, thorough, () -> withTimeLeft(settings));
    }

    private SearchSettings withTimeLeft(SearchSettings settings) {
        Duration timeout = settings.timeout() == null
                        && settings.maxStates() == 0
                        && origin.program().hasHeap()
                ? TIME_FOR_COMPILED
                : settings.timeout();
        return timeout == null ? settings : settings.withTimeout(timeout.minusNanos(System.nanoTime() - started));
    }

    private static SearchSettings atMost(long states, SearchSettings settings) {
        return settings.withMaxStates(settings.maxStates() > 0 ? Math.min(states, settings.maxStates()) : states);
    }

    /** A further search, for a shorter run or for values that the first left out. */
    Search again(Search first, Set<Property> properties, Shortcuts shortcuts, SearchSettings settings) {
        SearchSettings bounded = atMost(SECOND_SEARCH + 10L * first.graph.size(), withTimeLeft(settings))
                .withMemory(settings.memoryBytes() / 3)
                .without(Set.of(Reduction.HUNT));
        return Search.of(origin, fresh, properties, shortcuts, false, () -> bounded);
    }
}
