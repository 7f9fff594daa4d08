package turnstile.check.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.check.MachineModel;
import turnstile.check.Notes;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.Regions;
import turnstile.sim.trace.Trace;

/** Computes each {@link Measure} as a longest path in the state graph. */
public final class Measurer {
    private record Worst(LongestRun run, int subject) {}

    private final MachineModel model;
    private final Machine machine;
    private final StateGraph graph;
    private final Map<Measure, Worst> worst = new EnumMap<>(Measure.class);

    private Measurer(MachineModel model, StateGraph graph) {
        this.model = model;
        this.machine = model.machine();
        this.graph = graph;
    }

    public static MeasureResult measure(Program program, Options options, SearchSettings settings) {
        if (!program.uses(Opcode.CRITICAL) || !program.uses(Opcode.NONCRITICAL)) {
            throw new InputException(
                    program.name() + " is no lock to measure: it needs both a critical and a noncritical region");
        }
        MachineModel model = new MachineModel(Machine.untimed(program, options), true, settings);
        WordUse use = new WordUse(program);
        model.machine().observeClosely(use);
        // Each phase and each longest run needs a few more words for every state.
        StateGraph graph =
                Explorer.explore(model, Explorer.Goal.EVERYTHING, settings.withMemory(settings.memoryBytes() / 2));
        List<String> notes = new ArrayList<>(Notes.onBounds(graph, model.machine()));
        boolean bounded = !notes.isEmpty();
        if (graph.hasSeen(Label.FAILED | Label.BROKEN | Label.COLLIDED)) {
            notes.add("Some runs break an assertion or mutual exclusion. 'check' shows them.");
        }
        Limit limit = graph.limit();
        if (limit != null && !graph.isComplete()) {
            notes.add(Notes.onLimit(limit, graph.size(), model.machine()));
        }
        Map<Measure, Bound> bounds = new Measurer(model, graph).bounds();
        return new MeasureResult(
                program, bounds, use.words(), use.isSingleWriter(), graph.size(), graph.isComplete(), bounded, notes);
    }

    private Map<Measure, Bound> bounds() {
        List<Integer> contenders = IntStream.range(0, machine.processes().size())
                .filter(this::canEnter)
                .boxed()
                .toList();
        for (int pid : contenders) {
            measureWaiting(pid, contenders);
            measureSolo(pid);
        }
        Map<Measure, Bound> bounds = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            if (measure != Measure.BOUNDED_WAITING || machine.program().uses(Opcode.DOORWAY)) {
                bounds.put(measure, bound(worst.get(measure)));
            }
        }
        return bounds;
    }

    private boolean canEnter(int pid) {
        Program program = machine.program();
        return program.reaches(program.tasks().get(pid), Opcode.CRITICAL);
    }

    private void measureWaiting(int waiter, List<Integer> contenders) {
        BitSet trying = graph.where(() -> machine.regions().isTrying(waiter));
        Phase announced = Phase.after(graph, by(waiter, Label.ACCESS), trying);
        Phase pastDoorway = Phase.after(graph, by(waiter, Label.DOORWAY_DONE), trying);
        offer(
                Measure.TOTAL_BYPASS,
                waiter,
                announced,
                label -> Label.has(label, Label.ENTERED) && model.moveOf(label).pid() != waiter);
        for (int other : contenders) {
            if (other != waiter) {
                offer(Measure.BYPASS, waiter, announced, by(other, Label.ENTERED));
                offer(
                        Measure.BOUNDED_WAITING,
                        waiter,
                        pastDoorway.then(by(other, Label.DOORWAY_BEGUN), trying),
                        by(other, Label.ENTERED));
            }
        }
    }

    private void measureSolo(int pid) {
        Regions regions = machine.regions();
        BitSet busy = graph.where(() -> regions.isTrying(pid) || regions.isInside(pid) || regions.isExiting(pid));
        BitSet idle = graph.where(() -> true);
        idle.andNot(busy);
        IntPredicate own = label -> model.moveOf(label).pid() == pid && !Label.has(label, Label.MISHAP);
        offer(
                Measure.SOLO_ACCESSES,
                pid,
                Phase.fromStart(graph, idle, own).then(own, busy),
                label -> Label.has(label, Label.ACCESS));
    }

    private IntPredicate by(int pid, int flag) {
        return label -> Label.has(label, flag) && model.moveOf(label).pid() == pid;
    }

    private void offer(Measure measure, int subject, Phase phase, IntPredicate counts) {
        Worst known = worst.get(measure);
        if (phase.states().length > 0 && (known == null || known.run().value() < Bound.UNBOUNDED)) {
            LongestRun run = new LongestRun(graph, phase, counts);
            if (known == null || run.value() > known.run().value()) {
                worst.put(measure, new Worst(run, subject));
            }
        }
    }

    private Bound bound(@Nullable Worst found) {
        if (found == null) {
            return new Bound(0, graph.isComplete(), null, Pcb.NOBODY);
        }
        LongestRun.Witness witness = found.run().witness();
        List<Action> actions = new ArrayList<>(model.actions(witness.route()));
        int cycleStart = actions.size();
        actions.addAll(model.actions(witness.cycle()));
        Trace trace = new Trace(
                machine.program(),
                machine.options(),
                witness.route().initialChoices(),
                actions,
                cycleStart,
                Trace.Conclusion.NOTHING);
        return new Bound(found.run().value(), graph.isComplete(), trace, found.subject());
    }
}
