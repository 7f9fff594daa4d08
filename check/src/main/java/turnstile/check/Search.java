package turnstile.check;

import com.google.common.collect.Sets;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.check.cycles.Components;
import turnstile.check.reduce.Naming;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.check.twins.Engine;
import turnstile.sim.Machine;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** One search of a machine for some properties, and the verdicts that can be read off it. */
final class Search {
    /** A program that has no more states than this is searched without the shortcuts that take time to set up. */
    static final int SMALL = 3_000;

    /** After a deadlock, a search goes on to this size, to learn whether some run avoids it. */
    private static final int STATES_FOR_INEVITABILITY = 200_000;

    /** Once a search has given up, a hunt gets so many steps for each of its states, within these bounds. */
    private static final int HUNTING_STEPS = 10;

    private static final int STATES_AHEAD_OF_HUNT = 100;
    private static final int LEAST_STATES_FOR_HUNT = 1_000;
    private static final long MOST_HUNTING_STEPS = 2_000_000;
    private static final long HUNTING_STEPS_AFTER_TIMEOUT = 100_000;

    final MachineModel model;
    final StateGraph graph;
    final Shortcuts shortcuts;
    final Hunt hunt;

    final TwinPlan twins;

    final Map<Property, Counterexample> found = new EnumMap<>(Property.class);
    final Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);

    /** The properties whose counterexamples the hunt has found, and not the search. */
    final Set<Property> hunted = EnumSet.noneOf(Property.class);

    private final Machine origin;
    private final Set<Property> properties;
    private final SearchSettings settings;
    private @Nullable Limit limit;
    private int statesAtLimit;

    /**
     * Explores a copy of the machine.
     *
     * @param thorough whether to go on after a deadlock, to learn if it is inevitable
     */
    private Search(
            Machine origin,
            boolean fresh,
            Set<Property> properties,
            Shortcuts shortcuts,
            boolean thorough,
            SearchSettings settings) {
        this.origin = origin;
        this.properties = properties;
        this.shortcuts = shortcuts;
        this.settings = settings;
        this.model = new MachineModel(origin.untimedCopy(), fresh, settings, shortcuts);
        model.allowForks();
        if (properties.contains(Property.RACE_FREEDOM) || !shortcuts.stretches().isEmpty()) {
            model.noteFootprints();
        }
        List<Integer> sought = properties.stream().map(Violations::flagsOf).toList();
        this.hunt = new Hunt(
                () -> huntsModel(origin, fresh, huntsShortcuts()),
                machine -> huntsModel(machine, false, Shortcuts.none()),
                this::deadlockAhead,
                settings.uses(Reduction.HUNT) ? sought.stream().reduce(0, (a, b) -> a | b) : 0,
                model.costOfState(),
                origin.options().seed(),
                settings);
        int leastStates = thorough && properties.contains(Property.DEADLOCK_FREEDOM) ? STATES_FOR_INEVITABILITY : 0;
        this.twins = new TwinPlan(shortcuts.naming(), this::newEngine);
        this.graph = Explorer.explore(
                twins.modelFor(model),
                new Explorer.Goal(
                        properties.stream().anyMatch(Property::isLiveness), sought, leastStates, hunt, twins::givesWay),
                settings);
        this.limit = graph.limit();
        this.statesAtLimit = graph.size();
    }

    /** Searches, and again with finer steps for as long as that shows races which were hidden within an edge. */
    static Search of(
            Machine origin,
            boolean fresh,
            Set<Property> properties,
            Shortcuts shortcuts,
            boolean thorough,
            Supplier<SearchSettings> settings) {
        return Refinement.untilNoRaceIsHidden(
                origin.program(),
                shortcuts,
                finer -> new Search(origin, fresh, properties, finer, thorough, settings.get()),
                search -> search.graph);
    }

    private Engine newEngine() {
        MachineModel own = new MachineModel(origin.untimedCopy(), true, settings, shortcuts);
        own.noteFootprints();
        return new Engine(own.machine(), own);
    }

    private MachineModel huntsModel(Machine start, boolean fresh, Shortcuts taken) {
        MachineModel own = new MachineModel(start.untimedCopy(), fresh, settings, taken);
        if (properties.contains(Property.RACE_FREEDOM)) {
            own.noteFootprints();
        }
        return own;
    }

    private Shortcuts huntsShortcuts() {
        return origin.program().hasHeap() ? shortcuts.with(Naming.AT_START) : Shortcuts.none();
    }

    /** Whether no larger search could say more. */
    boolean isDecisive() {
        return graph.isComplete() || (limit != null && limit.kind() == Limit.Kind.SATISFIED);
    }

    /** Whether termination seems to hold only because no state shows a thread that waits for a lock which others keep taking. */
    boolean mayHideStarvation() {
        return verdicts.get(Property.TERMINATION) == Verdict.HOLDS
                && !shortcuts.equals(shortcuts.withAllOvertaking(origin.program()))
                && new Components(graph).hasCycle();
    }

    /** Whether some threads seem to be asleep for good only because the graph does not count on main's joins. */
    boolean mayInventSleepers() {
        Counterexample deadlock = found.get(Property.DEADLOCK_FREEDOM);
        return twins.namesLate()
                && graph.hasSeen(Label.MISHAP)
                && deadlock != null
                && deadlock.violation() == Violation.STUCK
                && !hunted.contains(Property.DEADLOCK_FREEDOM);
    }

    /** A search that lets threads run while main starts others shows a bug near the start in fewer steps. */
    void preferRunsOf(Search small) {
        small.found.forEach((property, run) -> {
            if (property != Property.DEADLOCK_FREEDOM
                    || !found.containsKey(property)
                    || run.violation() == Violation.ASLEEP) {
                found.put(property, run);
                verdicts.put(property, Verdict.VIOLATED);
                hunted.remove(property);
            }
        });
    }

    /** Takes the verdict of another search in place of its own. */
    void adopt(Search other, Property property) {
        verdicts.put(property, Objects.requireNonNull(other.verdicts.get(property)));
        found.compute(property, (any, own) -> other.found.get(property));
        hunted.remove(property);
        hunted.addAll(Sets.intersection(other.hunted, Set.of(property)));
        if (other.limit != null) {
            limit = other.limit;
            statesAtLimit = other.statesAtLimit;
        }
    }

    /** Why some verdict may be unknown. */
    @Nullable
    Limit limit() {
        return limit;
    }

    /** The size of the search that met that limit. */
    int statesAtLimit() {
        return statesAtLimit;
    }

    /** Fills in the verdicts and the counterexamples. */
    Search judge() {
        Violations violations = new Violations(model, graph, settings);
        for (Property property : properties) {
            try {
                found.computeIfAbsent(property, any -> counterexample(property, violations));
                boolean proved = (graph.isComplete() && !graph.hasSeen(Label.EXCEEDED))
                        || (property == Property.POSSIBILITY
                                && violations.unmetPossibilities().isEmpty());
                verdicts.put(
                        property,
                        found.containsKey(property) ? Verdict.VIOLATED : proved ? Verdict.HOLDS : Verdict.UNKNOWN);
            } catch (OutOfMemoryError e) {
                verdicts.put(property, Verdict.UNKNOWN);
                limit = Limit.of(Limit.Kind.MEMORY);
            }
        }
        askHunt();
        return this;
    }

    /** The search sees a collision when it happens, so it would miss one that happened before it began. */
    private @Nullable Counterexample counterexample(Property property, Violations violations) {
        boolean collidesAlready = property == Property.MUTUAL_EXCLUSION
                && origin.regions().overcrowded().isPresent();
        return collidesAlready ? Counterexample.now(Finding.of(Violation.COLLISION)) : violations.of(property);
    }

    private Optional<Counterexample> deadlockAhead(Machine machine) {
        Set<Property> deadlock = Set.of(Property.DEADLOCK_FREEDOM);
        SearchSettings small = SearchSettings.defaults().withMaxStates(STATES_AHEAD_OF_HUNT);
        return properties.containsAll(deadlock)
                ? Optional.ofNullable(of(machine, false, deadlock, huntsShortcuts(), false, () -> small)
                        .judge()
                        .found
                        .get(Property.DEADLOCK_FREEDOM))
                : Optional.empty();
    }

    private void askHunt() {
        takeHuntsFinds();
        if (limit != null
                && !twins.gaveWay()
                && graph.size() >= LEAST_STATES_FOR_HUNT
                && verdicts.containsValue(Verdict.UNKNOWN)
                && hunted.isEmpty()
                && found.isEmpty()) {
            hunt.goOnUntil(Math.min(
                    (long) HUNTING_STEPS * graph.size(),
                    (limit.kind() == Limit.Kind.TIME ? HUNTING_STEPS_AFTER_TIMEOUT : MOST_HUNTING_STEPS)
                            / model.costOfState()));
            takeHuntsFinds();
        }
    }

    private void takeHuntsFinds() {
        for (Property property : properties) {
            if (verdicts.get(property) == Verdict.UNKNOWN) {
                hunt.counterexample(property).ifPresent(run -> {
                    found.put(
                            property, property == Property.TERMINATION ? run.with(Finding.of(Violation.ENDLESS)) : run);
                    verdicts.put(property, Verdict.VIOLATED);
                    hunted.add(property);
                });
            }
        }
    }
}
