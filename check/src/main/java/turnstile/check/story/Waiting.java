package turnstile.check.story;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.Statements;
import turnstile.isa.source.Names;
import turnstile.isa.source.Words;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Simulation;
import turnstile.sim.record.Event;
import turnstile.sim.record.Recorder;
import turnstile.sim.record.Recording;
import turnstile.sim.record.Step;
import turnstile.sim.trace.Trace;

/** Explains what one process waits for at the end of a run. */
public final class Waiting {
    /** A process that runs alone for so many steps and changes nothing is spinning. */
    private static final int STEPS_ALONE = 64;

    private Waiting() {}

    public static List<String> explain(Trace trace, int pid) {
        Recording recording = Recording.of(trace);
        Machine machine = recording.machine();
        String name = recording.name(pid);
        Facts facts = new Facts(recording);
        return switch (machine.stateOf(pid)) {
            case ASLEEP, DOZING ->
                Stream.concat(
                                new Sleepers(machine, recording.holders()).describe(List.of(pid)).stream(),
                                facts.lostWakeup(pid).stream())
                        .toList();
            case RUNNING, READY -> List.of(ready(recording, facts, pid));
            case NEW -> List.of(name + " is dormant, and waits to be spawned.");
            case JOINING ->
                List.of(name + " waits for "
                        + recording.name(machine.process(pid).joins()) + " to finish.");
            case PAUSED -> List.of(name + " pauses, and goes on by itself.");
            case NONCRITICAL -> List.of(name + " is in its noncritical region, and may leave it at any time or never.");
            case INTERRUPTED -> List.of(name + " waits for the handler that interrupted it to return.");
            case IDLE -> List.of(name + " is a handler, and waits for its interrupt.");
            case FINISHED, CRASHED -> List.of(name + " has " + Names.of(machine.stateOf(pid)) + ".");
        };
    }

    private static String ready(Recording recording, Facts facts, int pid) {
        Machine machine = recording.machine();
        String name = recording.name(pid);
        if (!recording.end().moves().isPossible(Move.step(pid))) {
            return name + " waits for a core, which another task keeps with interrupts off.";
        }
        List<Event> reads = spinsOn(recording.end().copy(), pid);
        if (!reads.isEmpty()) {
            return name + " spins at " + Statements.place(machine.program(), machine.position(pid)) + " for as long as "
                    + Words.list(reads.stream().map(facts::withOrigin).toList()) + ".";
        }
        List<Integer> running = IntStream.range(0, machine.options().cores())
                .map(recording.end()::running)
                .boxed()
                .toList();
        return running.contains(pid) || running.contains(Pcb.NOBODY)
                ? name + " waits for nothing, and can take a step."
                : name + " only waits for a core: " + machine.program().taskNames(running)
                        + Words.verb(running, " is", " are") + " running.";
    }

    private static List<Event> spinsOn(Simulation alone, int pid) {
        List<Step> steps = new ArrayList<>();
        Recorder recorder = new Recorder(alone, steps::add);
        for (int i = 0;
                i < STEPS_ALONE && alone.failure() == null && alone.moves().isPossible(Move.step(pid));
                i++) {
            recorder.apply(Action.Take.step(pid), i);
        }
        boolean spins = steps.size() >= STEPS_ALONE && steps.stream().allMatch(Step::isIdle);
        return steps.stream()
                .skip(spins ? STEPS_ALONE / 2 : steps.size())
                .flatMap(step -> step.events().stream())
                .filter(event -> event.kind() == Event.Kind.READ)
                .distinct()
                .toList();
    }
}
