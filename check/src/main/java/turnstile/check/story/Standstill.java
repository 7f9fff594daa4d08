package turnstile.check.story;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.check.Violation;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;
import turnstile.kernel.SleepQueues;
import turnstile.kernel.Status;

/** What each process does in the part of a run that goes on for ever. */
final class Standstill {
    private static final int MOST_SPINNERS = 4;

    private final Recording recording;
    private final Kernel kernel;
    private final Program program;
    private final Races races;
    private final Map<Integer, List<Step>> stepsOf = new TreeMap<>();

    Standstill(Recording recording, Races races) {
        this.recording = recording;
        this.kernel = recording.kernel();
        this.program = recording.program();
        this.races = races;
        for (Step step : endlessPart()) {
            if (step.pid() != Kernel.NOBODY) {
                stepsOf.computeIfAbsent(step.pid(), pid -> new ArrayList<>()).add(step);
            }
        }
    }

    /** The cycle, or for a timed run that was stopped while spinning, the steps since the last change. */
    private List<Step> endlessPart() {
        List<Step> steps = recording.steps();
        if (recording.trace().hasCycle() || recording.trace().finding().violation() != Violation.SPINNING) {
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
        return IntStream.range(0, kernel.processes().size())
                .filter(test)
                .boxed()
                .toList();
    }

    /** Those that take no more steps and have this status. */
    List<Integer> resting(Status status) {
        return where(pid -> kernel.processes().status(pid) == status && !stepsOf.containsKey(pid));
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
        if (!where(other -> other != pid && kernel.processes().status(other) == Status.CRASHED)
                        .isEmpty()
                || !unscheduled().isEmpty()
                || spinning().size() != 1) {
            return List.of();
        }
        return resting(Status.NONCRITICAL).stream()
                .filter(other ->
                        reads(pid).stream().anyMatch(read -> Prospects.canWrite(kernel, other, read.subject())))
                .toList();
    }

    /** The ready processes that never get a core again. */
    List<Integer> unscheduled() {
        List<Integer> ready = resting(Status.READY);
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
        List<Integer> asleep = resting(Status.ASLEEP);
        sentences.addAll(new Sleepers(kernel, recording.holders()).describe(asleep));
        asleep.stream()
                .map(races::lostWakeup)
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> asleep.stream()
                        .map(races::skippedWakeup)
                        .flatMap(Optional::stream)
                        .findFirst())
                .ifPresent(sentences::add);
        resting(Status.CRASHED).forEach(pid -> sentences.add(crashed(pid)));
        resting(Status.INTERRUPTED)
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
        return name(pid) + " crashed" + when + (kernel.regions().isInside(pid) ? " inside the critical region" : "")
                + " and releases nothing.";
    }

    private String keptOffTheCores(List<Integer> ready) {
        String subject =
                Words.names(program, ready) + Words.verb(ready, " is ready but never runs", " are ready but never run");
        List<Integer> keeping = where(kernel.processes()::keepsCore);
        if (keeping.size() >= kernel.options().cores()) {
            return subject + ": " + Words.names(program, keeping) + Words.verb(keeping, " keeps", " keep")
                    + " the core with interrupts off.";
        }
        int priority = kernel.processes().priority(ready.get(0));
        List<Integer> higher = where(pid -> kernel.processes().priority(pid) > priority
                && (stepsOf.containsKey(pid) || kernel.processes().status(pid) == Status.READY));
        if (higher.isEmpty()) {
            return subject + ".";
        }
        boolean inversion = !where(pid -> kernel.processes().priority(pid) > priority
                        && (spinning().contains(pid) || waitsFor(pid, ready)))
                .isEmpty();
        return subject + ", because " + Words.names(program, higher) + Words.verb(higher, " has", " have")
                + " a higher priority" + (inversion ? ": a priority inversion." : ".");
    }

    private boolean waitsFor(int pid, List<Integer> others) {
        int object = kernel.queues().queueOf(pid);
        return object != SleepQueues.NONE
                && others.stream().anyMatch(other -> Prospects.canWake(kernel, other, object));
    }

    private String name(int pid) {
        return recording.name(pid);
    }
}
