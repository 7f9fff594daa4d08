package turnstile.check.repair;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import turnstile.sim.Machine;
import turnstile.sim.record.Event;
import turnstile.sim.record.Recording;
import turnstile.sim.record.Step;

/** What others did in one run while a process was in the middle of some code. */
final class Intrusion {
    /**
     * One unbroken stay of a process in the code.
     *
     * @param others the steps of other processes from its first step to its last, or to the run's end if it never left
     */
    private record Visit(List<Step> own, List<Step> others, boolean unfinished) {}

    private final Recording recording;
    private final BitSet code;
    private final List<Step> steps;
    private final List<Visit> visits = new ArrayList<>();

    Intrusion(Recording recording, BitSet code) {
        this.recording = recording;
        this.code = code;
        this.steps = recording.steps().stream()
                .filter(step -> step.pc() != Step.NO_CODE)
                .toList();
        Map<Integer, List<Step>> open = new TreeMap<>();
        for (Step step : steps) {
            if (code.get(step.pc())) {
                open.computeIfAbsent(step.pid(), pid -> new ArrayList<>()).add(step);
            } else if (open.containsKey(step.pid())) {
                addVisit(open.remove(step.pid()), false);
            }
        }
        Machine end = recording.machine();
        open.forEach((pid, own) -> addVisit(own, end.stateOf(pid).isAlive() && code.get(end.currentAddress(pid))));
    }

    private void addVisit(List<Step> own, boolean unfinished) {
        Step first = own.get(0);
        int end = unfinished ? steps.size() : steps.lastIndexOf(own.get(own.size() - 1));
        List<Step> others = steps.subList(steps.indexOf(first), end).stream()
                .filter(step -> step.pid() != first.pid())
                .toList();
        visits.add(new Visit(own, others, unfinished));
    }

    boolean happened() {
        return visits.stream().anyMatch(visit -> visit.unfinished || !visit.others.isEmpty());
    }

    /** The plainest sentence that the run supports, or none. */
    String tell() {
        return Stream.<Function<Visit, Optional<String>>>of(this::bothLookedFirst, this::cameBetween, this::cameHalfway)
                .flatMap(way -> Lists.reverse(visits).stream().flatMap(visit -> way.apply(visit).stream()))
                .map(told -> "In this run, " + told + ".")
                .findFirst()
                .orElse("");
    }

    /** Two processes saw the same value of a word that both went on to write. */
    private Optional<String> bothLookedFirst(Visit visit) {
        for (Step mine : visit.own) {
            for (Event read : mine.events()) {
                for (Visit other : read.kind() == Event.Kind.READ ? visits : List.<Visit>of()) {
                    long firstWrite = Math.min(firstWrite(visit, read.subject()), firstWrite(other, read.subject()));
                    Optional<Step> theirs = other.own.stream()
                            .filter(step ->
                                    step.pid() != mine.pid() && step.events().contains(read))
                            .filter(step -> Math.max(step.number(), mine.number()) < firstWrite)
                            .findFirst();
                    if (theirs.isPresent()) {
                        return Optional.of(bothRead(
                                Stream.of(mine, theirs.get())
                                        .sorted(Comparator.comparingLong(Step::number))
                                        .toList(),
                                read));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** -1 if the visit never writes the word. */
    private static long firstWrite(Visit visit, int word) {
        return visit.own.stream()
                .filter(step -> step.events().stream()
                        .anyMatch(event -> event.kind() == Event.Kind.WRITE && event.subject() == word))
                .mapToLong(Step::number)
                .findFirst()
                .orElse(-1);
    }

    private String bothRead(List<Step> two, Event read) {
        return recording.name(two.get(0).pid()) + " and "
                + recording.name(two.get(1).pid()) + " both read " + read.assignment(recording.program()) + ", at "
                + recording.when(two.get(0)) + " and " + recording.when(two.get(1)) + ", before either writes it";
    }

    private Optional<String> cameBetween(Visit visit) {
        for (Step between : visit.others) {
            List<Step> before = visit.own.stream()
                    .filter(step ->
                            step.number() < between.number() && !step.events().isEmpty())
                    .toList();
            List<Step> after = visit.own.stream()
                    .filter(step ->
                            step.number() > between.number() && !step.events().isEmpty())
                    .toList();
            Optional<Step> earlier = Lists.reverse(before).stream()
                    .filter(between::conflictsWith)
                    .findFirst();
            Optional<Step> later = after.stream().filter(between::conflictsWith).findFirst();
            if (!before.isEmpty() && !after.isEmpty() && (earlier.isPresent() || later.isPresent())) {
                return Optional.of(recording.tell(earlier.orElse(before.get(before.size() - 1))) + ", and "
                        + recording.tell(between) + ", before " + recording.tell(later.orElse(after.get(0))));
            }
        }
        return Optional.empty();
    }

    /** Another process went into the same code, which the first never left. */
    private Optional<String> cameHalfway(Visit visit) {
        return visit.others.stream()
                .filter(step -> visit.unfinished
                        && code.get(step.pc())
                        && !step.events().isEmpty())
                .findFirst()
                .map(step -> recording.tell(step) + ", while "
                        + recording.name(visit.own.get(0).pid()) + " is in the middle of the same lines");
    }
}
