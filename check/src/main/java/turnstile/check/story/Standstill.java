package turnstile.check.story;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.Words;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.SleepQueues;
import turnstile.sim.Machine;
import turnstile.sim.record.Event;
import turnstile.sim.record.Step;
import turnstile.sim.verdict.Violation;
import turnstile.sim.watch.CodeAhead;

/** What each process does in the part of a run that goes on for ever. */
final class Standstill {
    private static final int MOST_SPINNERS = 4;

    private final Recording recording;
    private final Machine machine;
    private final Program program;
    private final Races races;
    private final Map<Integer, List<Step>> stepsOf = new TreeMap<>();

    Standstill(Recording recording, Races races) {
        this.recording = recording;
        this.machine = recording.machine();
        this.program = recording.program();
        this.races = races;
        for (Step step : endlessPart()) {
            if (step.pid() != Pcb.NOBODY) {
                stepsOf.computeIfAbsent(step.pid(), pid -> new ArrayList<>()).add(step);
            }
        }
    }

    /** The cycle, or for a timed run that was stopped while spinning, the steps since the last change. */
    private List<Step> endlessPart() {
        List<Step> steps = recording.steps();
        if (recording.trace().hasCycle() || recording.trace().conclusion().violation() != Violation.SPINNING) {
            return recording.cycle();
        }
        int from = steps.size();
        while (from > 0
                && steps.get(from - 1).events().stream()
                        .allMatch(e -> e.changesNothing() || e.kind() == Event.Kind.NOTE)) {
            from--;
        }
        return steps.subList(from, steps.size());
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, machine.processes().size())
                .filter(test)
                .boxed()
                .toList();
    }

    /** Those that take no more steps and are in this state. */
    List<Integer> resting(ProcessState state) {
        return where(pid -> machine.stateOf(pid) == state && !stepsOf.containsKey(pid));
    }

    List<Integer> entering() {
        return where(
                pid -> stepsOf.getOrDefault(pid, List.of()).stream().anyMatch(step -> step.has(Event.Kind.ENTERED)));
    }

    /** Those that keep reading shared words and never enter. */
    List<Integer> spinning() {
        List<Integer> entering = entering();
        return where(pid -> !entering.contains(pid) && !reads(pid).isEmpty());
    }

    boolean changesWords(int pid) {
        return events(pid).anyMatch(event -> event.isWrite() && !event.changesNothing());
    }

    private Stream<Event> events(int pid) {
        return stepsOf.getOrDefault(pid, List.of()).stream().flatMap(step -> step.events().stream());
    }

    private List<Event> reads(int pid) {
        return events(pid)
                .filter(event -> event.kind() == Event.Kind.READ)
                .distinct()
                .toList();
    }

    /** Those that stay in {@code noncritical} although they alone could change what the process reads. */
    List<Integer> blockersFromOutside(int pid) {
        if (!where(other -> other != pid && machine.stateOf(other) == ProcessState.CRASHED)
                        .isEmpty()
                || !unscheduled().isEmpty()
                || spinning().size() != 1) {
            return List.of();
        }
        return resting(ProcessState.NONCRITICAL).stream()
                .filter(other ->
                        reads(pid).stream().anyMatch(read -> CodeAhead.canWrite(machine, other, read.subject())))
                .toList();
    }

    /** The ready processes that never get a core again. */
    List<Integer> unscheduled() {
        List<Integer> ready = where(pid -> machine.stateOf(pid).isRunnable() && !stepsOf.containsKey(pid));
        return recording.trace().hasCycle() || stepsOf.isEmpty()
                ? ready
                : ready.stream().filter(pid -> recording.end().coreOf(pid) < 0).toList();
    }

    /** Sentences on everyone who matters. */
    List<String> describe() {
        List<String> sentences = new ArrayList<>();
        spinning().stream()
                .filter(pid -> !program.tasks().get(pid).daemon() || !changesWords(pid))
                .limit(MOST_SPINNERS)
                .forEach(pid -> sentences.add(spinner(pid)));
        List<Integer> asleep = resting(ProcessState.ASLEEP);
        sentences.addAll(new Sleepers(machine, recording.holders()).describe(asleep));
        asleep.stream()
                .map(races::lostWakeup)
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> asleep.stream()
                        .map(races::skippedWakeup)
                        .flatMap(Optional::stream)
                        .findFirst())
                .ifPresent(sentences::add);
        resting(ProcessState.CRASHED).forEach(pid -> sentences.add(crashed(pid)));
        resting(ProcessState.INTERRUPTED)
                .forEach(pid ->
                        sentences.add(name(pid) + " cannot go on until the handler that interrupted it returns."));
        if (!unscheduled().isEmpty()) {
            sentences.add(keptOffTheCores(unscheduled()));
        }
        return sentences;
    }

    private String spinner(int pid) {
        Step last = stepsOf.getOrDefault(pid, List.of()).stream()
                .filter(step -> step.has(Event.Kind.READ))
                .reduce((a, b) -> b)
                .orElseThrow();
        String place = Statements.place(program, program.code().get(last.pc()).position());
        String reading =
                Words.list(reads(pid).stream().map(races::withOrigin).distinct().toList());
        String who = program.tasks().get(pid).isHandler() ? "The " + name(pid) + " handler" : name(pid);
        return changesWords(pid)
                ? who + " goes round and round at " + place + ", each time reading " + reading + "."
                : who + " spins at " + place + ", and whenever it looks it reads " + reading + ".";
    }

    private String crashed(int pid) {
        String when = races.last(at -> at.pid() == pid && at.is(Event.Kind.CRASHED))
                .map(at -> " at " + recording.when(at.step()))
                .orElse("");
        return name(pid) + " crashed" + when + (machine.regions().isInside(pid) ? " inside the critical region" : "")
                + " and releases nothing.";
    }

    private String keptOffTheCores(List<Integer> ready) {
        String subject =
                program.taskNames(ready) + Words.verb(ready, " is ready but never runs", " are ready but never run");
        List<Integer> keeping = where(pid -> machine.process(pid).keepsCore());
        if (keeping.size() >= machine.options().cores()) {
            return subject + ": " + program.taskNames(keeping) + Words.verb(keeping, " keeps", " keep")
                    + " the core with interrupts off.";
        }
        int priority = machine.process(ready.get(0)).priority();
        List<Integer> higher = where(pid -> machine.process(pid).priority() > priority
                && (stepsOf.containsKey(pid) || machine.stateOf(pid).isRunnable()));
        if (higher.isEmpty()) {
            return subject + ".";
        }
        boolean inversion = !where(pid -> machine.process(pid).priority() > priority
                        && (spinning().contains(pid) || waitsFor(pid, ready)))
                .isEmpty();
        return subject + ", because " + program.taskNames(higher) + Words.verb(higher, " has", " have")
                + " a higher priority" + (inversion ? ": a priority inversion." : ".");
    }

    private boolean waitsFor(int pid, List<Integer> others) {
        int object = machine.process(pid).sleepsOn();
        return object != SleepQueues.NONE
                && others.stream().anyMatch(other -> CodeAhead.canWake(machine, other, object));
    }

    private String name(int pid) {
        return recording.name(pid);
    }
}
