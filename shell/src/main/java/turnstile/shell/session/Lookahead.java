package turnstile.shell.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.Counterexample;
import turnstile.check.Property;
import turnstile.check.search.SearchSettings;
import turnstile.check.trace.Trace;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Program;
import turnstile.hw.source.InputException;
import turnstile.hw.source.Names;
import turnstile.kernel.Options;
import turnstile.kernel.timed.Action;
import turnstile.kernel.timed.Simulation;
import turnstile.shell.command.SearchOptions;

/**
 * A search from a session's present state.
 *
 * @param before the run up to there, with any change of cores or memory that the search's runs need
 * @param preparations how many steps those changes add
 */
record Lookahead(CheckResult result, @Nullable Trace before, int preparations) {
    static Lookahead of(Session session, Set<Property> properties, SearchOptions search) {
        Program program = session.program();
        Map<String, String> machine = new LinkedHashMap<>(session.given);
        machine.computeIfPresent(
                "scheduler",
                (name, value) ->
                        Names.of(session.kernel().options().searchable().scheduler()));
        machine.put("memory", Names.of(session.kernel().options().memory()));
        machine.putAll(search.machine());
        Options options = Options.forCheck(program, machine);
        SearchSettings settings = search.settings(session.console, session.interrupted::get);
        if (session.history.position() == 0) {
            // At the start, the initial values are still open too.
            return new Lookahead(Checker.check(program, options, properties, settings), null, 0);
        }
        InputException.require(session.simulation().failure() == null, "the run has ended here; go back first");
        Trace trace = session.history.trace(Trace.Finding.NOTHING);
        List<Action> actions = new ArrayList<>(trace.actions());
        Simulation simulation = session.simulation().copy();
        // Moves by hand share one core without harm, unless a task can keep it to itself.
        boolean coresMatter =
                program.uses(Opcode.CLI) || session.kernel().handlers().exist();
        for (String option : coresMatter ? List.of("cores", "memory") : List.of("memory")) {
            String wanted = options.toMap().getOrDefault(option, "");
            if (!wanted.equals(simulation.kernel().options().toMap().get(option))) {
                actions.add(new Action.Configure(option, wanted));
                simulation = actions.get(actions.size() - 1).applyTo(simulation);
            }
        }
        Trace before = Trace.of(trace.program(), trace.options(), trace.initialValues(), actions, trace.finding());
        return new Lookahead(
                Checker.checkFrom(simulation, options, properties, settings),
                before,
                actions.size() - trace.actions().size());
    }

    Optional<Counterexample> first() {
        return result.counterexamples().values().stream().findFirst();
    }

    Trace traceOf(Counterexample found) {
        return before == null ? Trace.of(result, found) : before.then(result, found);
    }
}
