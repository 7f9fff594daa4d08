package turnstile.check;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.SearchSettings;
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
    private final Searches searches;

    /** False if only the verdicts are wanted, and neither notes nor whether a deadlock is inevitable. */
    private final boolean thorough;

    private Checker(Machine origin, boolean fresh, boolean thorough) {
        this.thorough = thorough;
        this.origin = origin;
        this.fresh = fresh;
        this.searches = new Searches(origin, fresh, thorough);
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
        return result(searches.decide(properties, settings), settings);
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
            notes.add(Notes.onLimit(limit, search.statesAtLimit(), origin));
        }
        if (thorough) {
            shorten(search, settings);
            search.found.computeIfPresent(
                    Property.DEADLOCK_FREEDOM, (property, deadlock) -> withInevitability(deadlock, search));
            Notes.onHunt(search).ifPresent(notes::add);
            notes.addAll(Unchecked.notes(
                    search,
                    () -> search.shortcuts.hidesValues()
                            ? searches.again(search, Set.of(Property.ASSERTIONS), Shortcuts.none(), settings)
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
            searches.again(search, violated, search.shortcuts.withoutJoinedSteps(), settings)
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
            Boolean inevitable =
                    Inevitability.of(search.model.machine(), search.graph, fresh, search.twins.namesLate());
            // A run that seems to make no progress may be changing a word that the search left out.
            boolean doubtful =
                    Objects.equals(inevitable, true) && !search.shortcuts.idle().hideNoChange();
            return doubtful ? deadlock : deadlock.with(deadlock.finding().withInevitable(inevitable));
        } catch (OutOfMemoryError e) {
            return deadlock;
        }
    }
}
