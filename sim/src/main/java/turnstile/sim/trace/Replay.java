package turnstile.sim.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import turnstile.isa.Interrupt;
import turnstile.isa.source.InputException;
import turnstile.sim.Claims;
import turnstile.sim.DeadValues;
import turnstile.sim.Failure;
import turnstile.sim.IdleWords;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.verdict.Finding;

/** Re-executes a trace on the ordinary machine, and makes sure that it shows what it says it does. */
public final class Replay {
    private Replay() {}

    /** Returns the machine after the last action. Throws {@link InputException} if the trace does not add up. */
    public static Simulation verified(Trace trace) {
        return verified(trace, simulation -> {});
    }

    /** As {@link #verified(Trace)}. {@code attach} adds observers, at the start and whenever the machine is rebuilt. */
    public static Simulation verified(Trace trace, Consumer<Simulation> attach) {
        Simulation simulation = trace.start();
        attach.accept(simulation);
        int[] atCycleStart = {};
        for (int i = 0; i < trace.actions().size(); i++) {
            if (i == trace.cycleStart()) {
                atCycleStart = essence(simulation.machine());
            }
            try {
                Simulation after = trace.actions().get(i).applyTo(simulation);
                if (after != simulation) {
                    attach.accept(after);
                }
                simulation = after;
            } catch (InputException e) {
                throw new InputException("the trace is damaged at action " + (i + 1) + ": " + e.getMessage());
            }
        }
        if (trace.hasCycle() && !Arrays.equals(atCycleStart, essence(simulation.machine()))) {
            throw new InputException("the trace is damaged: its cycle does not come back to where it began");
        }
        Finding finding = trace.conclusion().finding();
        if (finding != null && !shows(simulation, finding)) {
            throw new InputException("the trace is damaged: it does not end in a violation of "
                    + finding.violation().property().id());
        }
        return simulation;
    }

    /** The state without the values that cannot matter any more. */
    private static int[] essence(Machine machine) {
        if (machine.program().hasHeap()) {
            // Its idle values, and the garbage that they keep alive, are all over the heap.
            return machine.processes().all().stream()
                    .flatMapToInt(process -> IntStream.of(process.pc(), process.sleepsOn()))
                    .toArray();
        }
        Machine copy = machine.untimedCopy();
        BitSet idle = IdleWords.of(copy.program()).all();
        copy.memory().blank(idle);
        DeadValues dead = new DeadValues(copy.program(), idle);
        for (int pid = 0; pid < copy.processes().size(); pid++) {
            dead.clear(copy.contexts(), pid);
        }
        for (int core = 0; core < copy.options().cores(); core++) {
            // Only timed runs raise this one, and the scheduler of a replay may acknowledge it.
            copy.interruptController().acknowledge(core, Interrupt.TIMER);
        }
        return copy.state().snapshot();
    }

    private static boolean shows(Simulation simulation, Finding finding) {
        List<Integer> victims = finding.victims();
        Machine machine = simulation.machine();
        Failure failure = simulation.failure();
        return switch (finding.violation()) {
            case FAILURE -> failure != null && failure.isViolation();
            case FINAL_FALSE -> machine.processes().allFinished() && Claims.checkFinals(machine) != null;
            case COLLISION -> machine.regions().overcrowded().isPresent();
            case ASLEEP -> simulation.isQuiet() && machine.processes().workRemains();
            case RACE -> failure == null;
            case IMPOSSIBLE -> !finding.claims().isEmpty();
            case STUCK -> !victims.isEmpty() && victims.stream().allMatch(machine::dependsOnWakeup);
            case SPINNING, ENDLESS -> machine.processes().workRemains();
            case NO_PROGRESS, STARVATION ->
                victims.size() == 1 && machine.regions().isTrying(victims.get(0));
            case STUCK_IN_EXIT -> victims.size() == 1 && machine.regions().isExiting(victims.get(0));
        };
    }
}
