package turnstile.check;

import java.util.List;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.kernel.ProcessState;
import turnstile.sim.Machine;

/** Decides by a small search whether a run that has changed nothing for a while never will again. */
public final class SpinCheck {
    private static final int MOST_STATES = 5_000;
    private static final int LEAST_EDGES = 1_000;
    private static final int LONG_SLICE = 100;
    private static final int CYCLES_FOR_EDGE = 2_000;
    private static final int ESCAPES = Label.CHANGED | Label.ENTERED | Label.FAILED | Label.CUT | Label.BROKEN;

    private SpinCheck() {}

    /** With all the effort that is ever spent on the question. */
    public static boolean isHopeless(Machine running) {
        return isHopeless(running, (long) MOST_STATES * CYCLES_FOR_EDGE * 4);
    }

    /**
     * False if in doubt, and for processes that merely compute for ever without waiting for anything. The effort is
     * kept small beside that of the {@code idleCycles} that were just run.
     */
    public static boolean isHopeless(Machine running, long idleCycles) {
        if (idleCycles
                < 2L * running.processes().size() * Math.min(running.options().quantum(), LONG_SLICE)) {
            // Some processes have not even had their turn.
            return false;
        }
        long affordable = Math.max(LEAST_EDGES, idleCycles / CYCLES_FOR_EDGE)
                / running.processes().size();
        Options options =
                running.options().searchable().with(MachineOption.CRASHES, 0).with(MachineOption.SPURIOUS, false);
        Machine machine = running.untimedCopy(options);
        boolean asleep = machine.processes().count(ProcessState.ASLEEP)
                        + machine.processes().count(ProcessState.JOINING)
                > 0;
        SearchSettings settings = SearchSettings.defaults()
                .withMaxStates(Math.max(1, Math.min(affordable, MOST_STATES)))
                .withThreads(1);
        StateGraph graph = Explorer.explore(
                new MachineModel(machine, false, settings), new Explorer.Goal(true, List.of(ESCAPES), 0), settings);
        return graph.isComplete()
                && !graph.hasSeen(ESCAPES)
                && (asleep || graph.hasSeen(Label.ACCESS))
                && graph.where(() -> machine.processes().workRemains()
                                        && machine.processes().count(ProcessState.NONCRITICAL) == 0)
                                .cardinality()
                        == graph.size();
    }
}
