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
import turnstile.check.Property;
import turnstile.check.Verdict;
import turnstile.check.cycles.FairRuns;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.check.story.Story;
import turnstile.check.trace.Trace;
import turnstile.hw.HardwareObserver;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;
import turnstile.kernel.Options;
import turnstile.kernel.Status;
import turnstile.kernel.timed.Action;
import turnstile.kernel.timed.Simulation;
import turnstile.lang.ostep.OstepProgram;
import turnstile.sync.Sync;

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
        Options options = Options.forCheck(program, Map.of());
        MachineModel model = new MachineModel(Sync.boot(program, options), true, settings);
        Kernel kernel = model.kernel();
        StateGraph graph = Explorer.explore(model, Explorer.Goal.EVERYTHING, settings);
        Map<List<Integer>, Ending> found = new HashMap<>();
        graph.where(kernel.processes()::allFinished).stream()
                .forEach(state -> found.computeIfAbsent(
                        graph.look(
                                state,
                                () -> cells.stream()
                                        .map(kernel.hardware().memory()::peek)
                                        .toList()),
                        values -> new Ending(values, schedule(ostep, options, model.actions(graph.routeTo(state))))));
        FairRuns runs = new FairRuns(graph);
        List<Integer> spinners = IntStream.range(0, program.tasks().size())
                .filter(thread ->
                        runs.within(graph.where(() -> kernel.processes().status(thread) == Status.READY), 0) != null)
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
                limit == null ? null : Notes.onLimit(limit, graph.size(), kernel));
    }

    private static List<String> fault(Program program, Options options, SearchSettings settings) {
        return Story.of(Trace.of(Checker.check(program, options, Set.of(Property.ASSERTIONS), settings)))
                .diagnosis()
                .stream()
                .limit(1)
                .toList();
    }

    /** Lists each line when its access happens or, if it has none, when it begins. */
    private static String schedule(OstepProgram ostep, Options options, List<Action> actions) {
        List<Instruction> code = ostep.program().code();
        StringBuilder order = new StringBuilder();
        Simulation simulation = Simulation.start(Sync.boot(ostep.program(), options), List.of());
        simulation.kernel().hardware().observe(new HardwareObserver() {
            private boolean afterHalt;

            @Override
            public void executing(int pid, int pc) {
                int line = ostep.lineStartingAt(pc);
                List<Instruction> whole =
                        line < 0 ? List.of() : code.subList(pc, ostep.starts().get(line + 1));
                if (isAccess(code.get(pc)) || (line >= 0 && whole.stream().noneMatch(OstepCheck::isAccess))) {
                    // The switch after a halt uses up one entry of the schedule.
                    order.append(String.valueOf(pid).repeat(afterHalt ? 2 : 1));
                    afterHalt = whole.stream().anyMatch(in -> in.opcode == Opcode.HALT);
                }
            }
        });
        actions.forEach(action -> action.applyTo(simulation));
        return order.toString();
    }

    private static boolean isAccess(Instruction instruction) {
        return instruction.a.isShared() || instruction.b.isShared();
    }

    public Verdict overall() {
        return !spinners.isEmpty() || !faults.isEmpty()
                ? Verdict.VIOLATED
                : limit != null ? Verdict.UNKNOWN : Verdict.HOLDS;
    }
}
