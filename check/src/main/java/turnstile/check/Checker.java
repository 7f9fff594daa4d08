package turnstile.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Checks properties over every run of a program. A property holds only if the search saw every state. */
public final class Checker {
    /** The machine in the state where the search begins. Each search works on a copy. */
    private final Machine origin;

    private final boolean fresh;

    private Checker(Machine origin, boolean fresh) {
        this.origin = origin;
        this.fresh = fresh;
    }

    /** Checks the program from its start. With no properties given, it checks all that apply. */
    public static CheckResult check(
            Program program, Options options, Set<Property> properties, SearchSettings settings) {
        return new Checker(Machine.untimed(program, options), true).check(select(program, properties), settings);
    }

    /** Checks every way in which a run can go on. Its counterexamples continue from the simulation's present state. */
    public static CheckResult checkFrom(
            Simulation simulation, Options options, Set<Property> properties, SearchSettings settings) {
        Simulation settled = simulation.copy();
        settled.settle();
        Program program = settled.machine().program();
        return new Checker(settled.machine().untimedCopy(options), false).check(select(program, properties), settings);
    }

    private static Set<Property> select(Program program, Set<Property> asked) {
        Set<Property> applicable = Property.applicableTo(program);
        for (Property property : asked) {
            if (!applicable.contains(property)) {
                throw new InputException(property.id() + " does not apply to " + program.name() + ": it needs "
                        + property.precondition());
            }
        }
        return asked.isEmpty() ? applicable : EnumSet.copyOf(asked);
    }

    private CheckResult check(Set<Property> properties, SearchSettings settings) {
        if (!settings.uses(Reduction.REGION_STEPS) || !RegionSteps.isSoundFor(origin, properties)) {
            return search(properties, settings);
        }
        CheckResult quick = searchWithJoinedSteps(properties, settings);
        Set<Property> violated = EnumSet.copyOf(properties);
        violated.removeIf(property -> quick.verdicts().get(property) != Verdict.VIOLATED);
        if (violated.isEmpty()) {
            return quick;
        }
        // Joined steps do not give a shortest run. A plain search does, and is sure to end since there is one.
        CheckResult plain =
                search(violated, settings.withMaxStates(Long.MAX_VALUE).withTimeout(null));
        List<String> notes = Stream.concat(quick.notes().stream(), plain.notes().stream())
                .distinct()
                .toList();
        return new CheckResult(
                quick.program(),
                quick.options(),
                quick.verdicts(),
                plain.counterexamples(),
                quick.states(),
                quick.bounded(),
                notes);
    }

    private CheckResult searchWithJoinedSteps(Set<Property> properties, SearchSettings settings) {
        MachineModel model = new MachineModel(origin.untimedCopy(), fresh, settings);
        model.joinRegionSteps();
        StateGraph graph = Explorer.explore(model, goal(properties), settings);
        Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
        for (Property property : properties) {
            verdicts.put(
                    property, verdict(collidesAlready(property) || graph.hasSeen(Violations.flagsOf(property)), graph));
        }
        return result(graph, graph.limit(), verdicts, Map.of());
    }

    private CheckResult search(Set<Property> properties, SearchSettings settings) {
        MachineModel model = new MachineModel(origin.untimedCopy(), fresh, settings);
        StateGraph graph = Explorer.explore(model, goal(properties), settings);
        Violations violations = new Violations(model, graph, settings);
        Map<Property, Counterexample> found = new EnumMap<>(Property.class);
        Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
        Limit limit = graph.limit();
        for (Property property : properties) {
            try {
                found.computeIfAbsent(property, collidesAlready(property) ? any -> Counterexample.NOW : violations::of);
                verdicts.put(property, verdict(found.containsKey(property), graph));
            } catch (OutOfMemoryError e) {
                verdicts.put(property, Verdict.UNKNOWN);
                limit = Limit.of(Limit.Kind.MEMORY);
            }
        }
        return result(graph, limit, verdicts, found);
    }

    /** The search sees a collision when it happens, so it would miss one that happened before it began. */
    private boolean collidesAlready(Property property) {
        return property == Property.MUTUAL_EXCLUSION && origin.regions().inside() > 1;
    }

    private static Verdict verdict(boolean violated, StateGraph graph) {
        return violated ? Verdict.VIOLATED : graph.isComplete() ? Verdict.HOLDS : Verdict.UNKNOWN;
    }

    private CheckResult result(
            StateGraph graph,
            @Nullable Limit limit,
            Map<Property, Verdict> verdicts,
            Map<Property, Counterexample> found) {
        List<String> notes = new ArrayList<>(Notes.onBounds(graph, origin));
        boolean bounded = !notes.isEmpty();
        if (limit != null && verdicts.containsValue(Verdict.UNKNOWN)) {
            notes.add(Notes.onLimit(limit, graph.size(), origin));
        }
        return new CheckResult(origin.program(), origin.options(), verdicts, found, graph.size(), bounded, notes);
    }

    private static Explorer.Goal goal(Set<Property> properties) {
        return new Explorer.Goal(
                properties.stream().anyMatch(Violations::needsEdges),
                properties.stream().map(Violations::flagsOf).toList());
    }
}
