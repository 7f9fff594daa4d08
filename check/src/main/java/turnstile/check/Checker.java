package turnstile.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import turnstile.check.search.Explorer;
import turnstile.check.search.Limit;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.hw.isa.Program;
import turnstile.hw.source.InputException;
import turnstile.kernel.Kernel;
import turnstile.kernel.Options;
import turnstile.kernel.timed.Simulation;
import turnstile.sync.Sync;

/** Checks properties over every run of a program. A property holds only if the search saw every state. */
public final class Checker {
    private Checker() {}

    /** Checks the program from its start. With no properties given, it checks all that apply. */
    public static CheckResult check(
            Program program, Options options, Set<Property> properties, SearchSettings settings) {
        return check(Sync.boot(program, options), true, properties, settings);
    }

    /** Checks every way in which a run can go on. Its counterexamples continue from the simulation's present state. */
    public static CheckResult checkFrom(
            Simulation simulation, Options options, Set<Property> properties, SearchSettings settings) {
        Simulation settled = simulation.copy();
        settled.settle();
        return check(settled.kernel().copy(settled.kernel().program(), options), false, properties, settings);
    }

    private static CheckResult check(Kernel kernel, boolean fresh, Set<Property> asked, SearchSettings settings) {
        Set<Property> properties = select(kernel.program(), asked);
        Map<Property, Counterexample> found = new EnumMap<>(Property.class);
        if (properties.contains(Property.MUTUAL_EXCLUSION) && kernel.regions().inside() > 1) {
            found.put(
                    Property.MUTUAL_EXCLUSION,
                    new Counterexample(Violation.COLLISION, Kernel.NOBODY, List.of(), List.of(), List.of()));
        }
        MachineModel model = new MachineModel(kernel, fresh, settings);
        StateGraph graph = Explorer.explore(model, goal(properties), settings);
        Violations violations = new Violations(model, graph, settings.threads());
        Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
        Limit limit = graph.isComplete() ? null : graph.limit();
        for (Property property : properties) {
            try {
                found.computeIfAbsent(property, violations::of);
                verdicts.put(
                        property,
                        found.containsKey(property)
                                ? Verdict.VIOLATED
                                : graph.isComplete() ? Verdict.HOLDS : Verdict.UNKNOWN);
            } catch (OutOfMemoryError e) {
                verdicts.put(property, Verdict.UNKNOWN);
                limit = Limit.of(Limit.Kind.MEMORY);
            }
        }
        List<String> notes = new ArrayList<>(Notes.onBounds(graph, kernel));
        boolean bounded = !notes.isEmpty();
        if (limit != null && verdicts.containsValue(Verdict.UNKNOWN)) {
            notes.add(Notes.onLimit(limit, graph.size(), kernel));
        }
        return new CheckResult(kernel.program(), kernel.options(), verdicts, found, graph.size(), bounded, notes);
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

    private static Explorer.Goal goal(Set<Property> properties) {
        return new Explorer.Goal(
                properties.stream().anyMatch(Violations::needsEdges),
                properties.stream().map(Violations::flagsOf).toList());
    }
}
