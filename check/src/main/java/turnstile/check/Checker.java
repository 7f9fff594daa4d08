package turnstile.check;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import turnstile.check.reduce.Naming;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.twins.RealRun;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.sim.IdleWords;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** Checks properties over every run of a program. A property holds only if the search saw every state. */
public final class Checker {
    /** A program that has no more states than this is searched without shortcuts. */
    private static final int SMALL = 3_000;

    /** With no limit given, so that the whole answer comes within a minute. */
    private static final Duration TIME_FOR_COMPILED = Duration.ofSeconds(35);

    /** A second search, for a shorter run or for the final values, may have this many states beyond ten times the first. */
    private static final int SECOND_SEARCH = 1_000_000;

    /** The machine in the state where the search begins. Each search works on a copy. */
    private final Machine origin;

    private final boolean fresh;
    private final long started = System.nanoTime();

    /** False if only the verdicts are wanted, and neither notes nor whether a deadlock is inevitable. */
    private final boolean thorough;

    private Checker(Machine origin, boolean fresh, boolean thorough) {
        this.thorough = thorough;
        this.origin = origin;
        this.fresh = fresh;
    }

    /** Checks the program from its start. With no properties given, it checks the usual ones that apply. */
    public static CheckResult check(
            Program program, Options options, Set<Property> properties, SearchSettings settings) {
        return new Checker(Machine.untimed(program, options), true, true).check(select(program, properties), settings);
    }

    /** As {@link #check}, for an experiment: it stops as soon as the verdicts are known. */
    public static CheckResult verdictsOnly(
            Program program, Options options, Set<Property> properties, SearchSettings settings) {
        return new Checker(Machine.untimed(program, options), true, false).check(select(program, properties), settings);
    }

    /** Checks every way in which a run can go on. Its counterexamples continue from the simulation's present state. */
    public static CheckResult checkFrom(
            Simulation simulation, Options options, Set<Property> properties, SearchSettings settings) {
        Simulation settled = simulation.copy();
        settled.settle();
        Set<Property> selected = select(settled.program(), properties);
        // What is possible from the start need not be possible any more.
        selected.removeIf(property -> property == Property.POSSIBILITY && properties.isEmpty());
        return new Checker(settled.machine().untimedCopy(options), false, true).check(selected, settings);
    }

    private static Set<Property> select(Program program, Set<Property> asked) {
        for (Property property : asked) {
            if (!property.appliesTo(program)) {
                throw new InputException(property.id() + " does not apply to " + program.name() + ": it needs "
                        + property.precondition());
            }
        }
        return asked.isEmpty() ? Property.checkedByDefault(program) : EnumSet.copyOf(asked);
    }

    private CheckResult check(Set<Property> properties, SearchSettings settings) {
        if (settings.uses(Reduction.PLAIN_FIRST) && !origin.program().hasHeap()) {
            Search plain = search(properties, Shortcuts.none(), atMost(SMALL, settings));
            if (plain.isDecisive()) {
                return result(plain.judge(), settings);
            }
        }
        return result(
                origin.program().hasHeap() ? ofCompiled(properties, settings) : ofReduced(properties, settings),
                settings);
    }

    private Search ofReduced(Set<Property> properties, SearchSettings settings) {
        IdleWords idle = Shortcuts.idleWords(origin, settings);
        Search search = reduced(properties, idle, settings);
        Counterexample deadlock = search.found.get(Property.DEADLOCK_FREEDOM);
        // "Nothing changes" is true only if the words that were left out do not change either.
        return deadlock != null && deadlock.violation() == Violation.SPINNING && !idle.hideNoChange()
                ? reduced(properties, idle.onlyCounters(), settings)
                : search;
    }

    private Search ofCompiled(Set<Property> properties, SearchSettings settings) {
        Shortcuts shortcuts = Shortcuts.of(origin, fresh, properties, Shortcuts.idleWords(origin, settings), settings);
        Naming naming = fresh ? Shortcuts.latestNaming(origin, settings) : Naming.AT_START;
        Search search = naming != Naming.AT_START && settings.uses(Reduction.PLAIN_FIRST)
                ? smallOrWithTwins(properties, shortcuts, naming, settings)
                : judged(properties, shortcuts.with(naming), settings);
        // The other verdicts stand, even if these searches cannot finish.
        if (search.mayInventSleepers()) {
            search.adopt(
                    judged(Set.of(Property.DEADLOCK_FREEDOM), search.shortcuts.with(Naming.WHEN_NEEDED), settings));
        }
        if (search.mayHideStarvation()) {
            search.adopt(judged(
                    Set.of(Property.TERMINATION),
                    search.shortcuts.withAllOvertaking(origin.program()).with(naming),
                    settings));
        }
        return search;
    }

    private Search smallOrWithTwins(
            Set<Property> properties, Shortcuts shortcuts, Naming naming, SearchSettings settings) {
        Search small = judged(properties, shortcuts, atMost(SMALL, settings).without(Set.of(Reduction.HUNT)));
        if (small.isDecisive()) {
            return small;
        }
        Search search = judged(properties, small.shortcuts.with(naming), settings);
        search.preferRunsOf(small);
        return search;
    }

    private Search judged(Set<Property> properties, Shortcuts shortcuts, SearchSettings settings) {
        try {
            return search(properties, shortcuts, settings).judge();
        } catch (RealRun.Diverged e) {
            return search(properties, shortcuts.with(Naming.AT_START), settings).judge();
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

    private Search again(Search first, Set<Property> properties, Shortcuts shortcuts, SearchSettings settings) {
        SearchSettings bounded = atMost(SECOND_SEARCH + 10L * first.graph.size(), withTimeLeft(settings))
                .withMemory(settings.memoryBytes() / 3)
                .without(Set.of(Reduction.HUNT));
        return Search.of(origin, fresh, properties, shortcuts, false, () -> bounded);
    }

    private CheckResult result(Search search, SearchSettings settings) {
        List<String> notes = new ArrayList<>(Notes.onBounds(search.graph, origin));
        boolean bounded = !notes.isEmpty();
        if (search.graph.hasSeen(Label.EXCEEDED)) {
            notes.add(Notes.onExceeded(
                    new Violations(search.model, search.graph, settings).exceededBound(), origin.program()));
        }
        Limit limit = search.limit();
        if (limit != null && search.verdicts.containsValue(Verdict.UNKNOWN)) {
            notes.add(Notes.onLimit(limit, search.graph.size(), origin));
        }
        if (thorough) {
            shorten(search, settings);
            search.found.computeIfPresent(
                    Property.DEADLOCK_FREEDOM, (property, deadlock) -> withInevitability(deadlock, search));
            Notes.onHunt(search).ifPresent(notes::add);
            notes.addAll(Unchecked.notes(
                    search,
                    () -> search.shortcuts.hidesValues()
                            ? again(search, Set.of(Property.ASSERTIONS), Shortcuts.none(), settings)
                            : search));
        }
        return new CheckResult(
                origin.program(), origin.options(), search.verdicts, search.found, search.graph.size(), bounded, notes);
    }

    /** Where steps were joined, a search without that finds the run of the fewest steps, if it gets that far. */
    private void shorten(Search search, SearchSettings settings) {
        Set<Property> violated = Sets.difference(
                        search.found.keySet(), Sets.union(search.hunted, Set.of(Property.POSSIBILITY)))
                .immutableCopy();
        // The single steps of Java are far too many, and its stories fold most of them away.
        if (search.shortcuts.joinsSteps()
                && !violated.isEmpty()
                && !origin.program().hasHeap()) {
            again(search, violated, search.shortcuts.withoutJoinedSteps(), settings)
                    .judge()
                    .found
                    .forEach((property, shorter) -> search.found.merge(
                            property,
                            shorter,
                            (first, second) -> first.violation().property() == Property.DEADLOCK_FREEDOM
                                            && first.violation() != second.violation()
                                    ? first
                                    : second));
        }
    }

    private Counterexample withInevitability(Counterexample deadlock, Search search) {
        try {
            Boolean inevitable = Inevitability.of(search.model.machine(), search.graph, fresh, search.namesLate);
            // A run that seems to make no progress may be changing a word that the search left out.
            boolean doubtful =
                    Objects.equals(inevitable, true) && !search.shortcuts.idle().hideNoChange();
            return doubtful ? deadlock : deadlock.with(deadlock.finding().withInevitable(inevitable));
        } catch (OutOfMemoryError e) {
            return deadlock;
        }
    }
}
