package turnstile.check.ostep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.check.Checker;
import turnstile.check.MachineModel;
import turnstile.check.Notes;
import turnstile.check.cycles.FairRuns;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.check.story.Story;
import turnstile.isa.Defaults;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.lang.ostep.OstepProgram;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/**
 * What can happen over all interleavings.
 *
 * @param endings each combination of final values of the watched cells, with a {@code -P} schedule that gives it
 * @param spinners the threads that can run for ever although scheduling is fair
 * @param faults at most one diagnosis of a run in which a thread faults
 * @param limit why the search stopped short, or null if it was complete
 */
public record OstepCheck(
        List<Ending> endings,
        List<Integer> spinners,
        List<String> faults,
        long states,
        @Nullable String limit) {
    /** Final values, in the order of the cells. */
    public record Ending(List<Integer> values, String schedule) {}

    public static OstepCheck of(OstepProgram ostep, List<Integer> cells, SearchSettings settings) {
        Program program = ostep.program();
        Options options = Defaults.forCheck(program);
        MachineModel model = new MachineModel(Machine.untimed(program, options), true, settings);
        Machine machine = model.machine();
        StateGraph graph = Explorer.explore(model, Explorer.Goal.EVERYTHING, settings);
        Map<List<Integer>, Ending> found = new HashMap<>();
        graph.where(machine.processes()::allFinished).stream()
                .forEach(state -> found.computeIfAbsent(
                        graph.look(
                                state, () -> cells.stream().map(machine::word).toList()),
                        values -> new Ending(values, schedule(ostep, options, model.actions(graph.routeTo(state))))));
        FairRuns runs = new FairRuns(graph);
        List<Integer> spinners = IntStream.range(0, program.tasks().size())
                .filter(thread ->
                        runs.within(graph.where(() -> machine.stateOf(thread).isRunnable()), 0) != null)
                .boxed()
                .toList();
        List<Ending> endings = found.values().stream()
                .sorted((a, b) -> Arrays.compare(a.values.toArray(new Integer[0]), b.values.toArray(new Integer[0])))
                .toList();
        Limit limit = graph.isComplete() ? null : graph.limit();
        List<String> faults = graph.hasSeen(Label.FAILED) ? fault(program, options, settings) : List.of();
        return new OstepCheck(
                endings,
                spinners,
                faults,
                graph.size(),
                limit == null ? null : Notes.onLimit(limit, graph.size(), machine));
    }

    private static List<String> fault(Program program, Options options, SearchSettings settings) {
        return Story.of(Checker.check(program, options, Set.of(Property.ASSERTIONS), settings)
                        .firstTrace())
                .diagnosis()
                .stream()
                .limit(1)
                .toList();
    }

    /** Lists each line when its access happens or, if it has none, when it begins. */
    private static String schedule(OstepProgram ostep, Options options, List<Action> actions) {
        List<Instruction> code = ostep.program().code();
        StringBuilder order = new StringBuilder();
        Simulation simulation = Simulation.start(ostep.program(), options, List.of());
        simulation.machine().observeClosely(new MachineObserver() {
            private boolean afterHalt;

            @Override
            public void executing(int pid, int pc) {
                int line = ostep.lineStartingAt(pc);
                List<Instruction> whole =
                        line < 0 ? List.of() : code.subList(pc, ostep.starts().get(line + 1));
                if (code.get(pc).isAccess() || (line >= 0 && whole.stream().noneMatch(Instruction::isAccess))) {
                    // The switch after a halt uses up one entry of the schedule.
                    order.append(String.valueOf(pid).repeat(afterHalt ? 2 : 1));
                    afterHalt = whole.stream().anyMatch(in -> in.opcode == Opcode.HALT);
                }
            }
        });
        actions.forEach(action -> action.applyTo(simulation));
        return order.toString();
    }

    public Verdict overall() {
        return !spinners.isEmpty() || !faults.isEmpty()
                ? Verdict.VIOLATED
                : limit != null ? Verdict.UNKNOWN : Verdict.HOLDS;
    }
}
