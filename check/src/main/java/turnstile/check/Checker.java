package turnstile.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Explorer;
import turnstile.check.search.Limit;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** Checks properties over every run of a program. A property holds only if the search saw every state. */
public final class Checker {
    /** After a deadlock, a search goes on to this size, to learn whether some run avoids it. */
    private static final int STATES_FOR_INEVITABILITY = 200_000;

    /** The machine in the state where the search begins. Each search works on a copy. */
    private final Machine origin;

    private final boolean fresh;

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
        if (settings.uses(Reduction.REGION_STEPS) && RegionSteps.isSoundFor(origin, properties)) {
            MachineModel model = model(properties, settings);
            model.joinRegionSteps();
            StateGraph graph = Explorer.explore(model, goal(properties), settings);
            if (properties.stream().noneMatch(property -> graph.hasSeen(Violations.flagsOf(property)))) {
                return judge(model, graph, properties, settings);
            }
            // Joined steps give no run to show, so a violation counts only once a plain search has found it too.
        }
        MachineModel model = model(properties, settings);
        return judge(model, Explorer.explore(model, goal(properties), settings), properties, settings);
    }

    private MachineModel model(Set<Property> properties, SearchSettings settings) {
        MachineModel model = new MachineModel(origin.untimedCopy(), fresh, settings);
        if (properties.contains(Property.RACE_FREEDOM)) {
            model.noteFootprints();
        }
        return model;
    }

    private CheckResult judge(MachineModel model, StateGraph graph, Set<Property> properties, SearchSettings settings) {
        Violations violations = new Violations(model, graph, settings);
        Map<Property, Counterexample> found = new EnumMap<>(Property.class);
        Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
        Limit limit = graph.limit();
        for (Property property : properties) {
            try {
                found.computeIfAbsent(property, any -> counterexample(property, violations));
                boolean proved = graph.isComplete()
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

        List<String> notes = new ArrayList<>(Notes.onBounds(graph, origin));
        boolean bounded = !notes.isEmpty();
        if (limit != null && verdicts.containsValue(Verdict.UNKNOWN)) {
            notes.add(Notes.onLimit(limit, graph.size(), origin));
        }
        if (thorough) {
            found.computeIfPresent(
                    Property.DEADLOCK_FREEDOM, (property, deadlock) -> withInevitability(deadlock, model, graph));
            notes.addAll(Unchecked.notes(model.machine(), graph, verdicts));
        }
        return new CheckResult(origin.program(), origin.options(), verdicts, found, graph.size(), bounded, notes);
    }

    /** The search sees a collision when it happens, so it would miss one that happened before it began. */
    private @Nullable Counterexample counterexample(Property property, Violations violations) {
        boolean collidesAlready = property == Property.MUTUAL_EXCLUSION
                && origin.regions().overcrowded().isPresent();
        return collidesAlready ? Counterexample.now(Finding.of(Violation.COLLISION)) : violations.of(property);
    }

    private Counterexample withInevitability(Counterexample deadlock, MachineModel model, StateGraph graph) {
        try {
            return deadlock.with(deadlock.finding().withInevitable(Inevitability.of(model.machine(), graph, fresh)));
        } catch (OutOfMemoryError e) {
            return deadlock;
        }
    }

    private Explorer.Goal goal(Set<Property> properties) {
        return new Explorer.Goal(
                properties.stream().anyMatch(Property::isLiveness),
                properties.stream().map(Violations::flagsOf).toList(),
                thorough && properties.contains(Property.DEADLOCK_FREEDOM) ? STATES_FOR_INEVITABILITY : 0);
    }
}
