package turnstile.shell.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.Counterexample;
import turnstile.check.repair.CheckRepairs;
import turnstile.check.repair.Hints;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.lang.outline.Editable;
import turnstile.shell.command.SearchOptions;
import turnstile.shell.report.CheckReport;
import turnstile.sim.Action;
import turnstile.sim.Simulation;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Property;

/**
 * A search from a session's present state.
 *
 * @param before the run up to there, with any change of cores or memory that the search's runs need
 * @param preparations how many steps those changes add
 */
record Lookahead(
        CheckResult result,
        SearchSettings settings,
        @Nullable Trace before,
        int preparations) {
    static Lookahead of(Session session, Set<Property> properties, SearchOptions search) {
        Program program = session.program();
        Options present = session.machine().options();
        Options given =
                session.given.given().contains(MachineOption.SCHEDULER) ? session.given.searchable() : session.given;
        Options options = Defaults.forCheck(
                program, given.with(MachineOption.MEMORY, present.memory()).with(search.machine()));
        SearchSettings settings = search.settings(session.console, session.interrupted::get);
        if (session.history.position() == 0) {
            // At the start, the initial values are still open too.
            return new Lookahead(Checker.check(program, options, properties, settings), settings, null, 0);
        }
        InputException.require(session.simulation().failure() == null, "the run has ended here; go back first");
        Trace trace = session.history.trace(Trace.Conclusion.NOTHING);
        List<Action> actions = new ArrayList<>(trace.actions());
        Simulation simulation = session.simulation().copy();
        // Moves by hand share one core without harm, unless a task can keep it to itself.
        boolean coresMatter = program.uses(Opcode.CLI) || session.program().hasHandlers();
        Options changes = Options.NONE;
        if (coresMatter && options.cores() != present.cores()) {
            changes = changes.with(MachineOption.CORES, options.cores());
        }
        if (options.memory() != present.memory()) {
            changes = changes.with(MachineOption.MEMORY, options.memory());
        }
        if (!changes.given().isEmpty()) {
            Action configure = new Action.Configure(changes);
            actions.add(configure);
            simulation = configure.applyTo(simulation);
        }
        Trace before = Trace.of(trace.program(), trace.options(), trace.initialValues(), actions, trace.conclusion());
        return new Lookahead(
                Checker.checkFrom(simulation, options, properties, settings),
                settings,
                before,
                actions.size() - trace.actions().size());
    }

    /** An experiment searches a changed program from its start, so only a search from there can have repairs. */
    CheckReport report(Session session, Hints hints) {
        return (before == null ? session.editable() : Optional.<Editable>empty())
                .map(source -> new CheckReport(result, new CheckRepairs(source, result, settings), hints))
                .orElseGet(() -> new CheckReport(result, this::traceOf, hints));
    }

    Optional<Counterexample> first() {
        return result.counterexamples().values().stream().findFirst();
    }

    Trace traceOf(Counterexample found) {
        return before == null ? result.traceOf(found) : found.after(before, result.verdicts());
    }
}
