package turnstile.check.story;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Claim;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.Position;
import turnstile.isa.source.Words;
import turnstile.kernel.Pcb;
import turnstile.sim.Claims;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Violation;

/** A few sentences on what went wrong in a run and why, derived from what the run did. */
final class Diagnosis {
    private final Recording recording;
    private final Machine machine;
    private final Program program;
    private final Races races;
    private final Standstill standstill;
    private final List<String> sentences = new ArrayList<>();
    private final Set<Requirement> requirements = EnumSet.noneOf(Requirement.class);

    Diagnosis(Recording recording) {
        this.recording = recording;
        this.machine = recording.machine();
        this.program = recording.program();
        this.races = new Races(recording);
        this.standstill = new Standstill(recording, races);
        Finding finding = recording.trace().conclusion().finding();
        if (finding != null) {
            explain(
                    finding.violation(),
                    finding.victims().isEmpty() ? -1 : finding.victims().get(0));
        }
    }

    List<String> sentences() {
        return sentences;
    }

    List<Requirement> requirements() {
        return List.copyOf(requirements);
    }

    private void explain(Violation violation, int victim) {
        switch (violation) {
            case FAILURE -> failure(recording.end().failure());
            case FINAL_FALSE -> failure(Claims.checkFinals(machine));
            case COLLISION -> collision();
            case RACE, STUCK, IMPOSSIBLE -> sentences.add("todo");
            case ASLEEP -> stuck("Deadlock: nobody can move.");
            case SPINNING -> stuck(spinningHeadline());
            case NO_PROGRESS -> stuck(noProgressHeadline(victim));
            case STARVATION -> stuck(starvationHeadline(victim));
            case STUCK_IN_EXIT ->
                stuck(name(victim) + " has left the critical region but never gets through its exit code.");
            case ENDLESS -> stuck(endlessHeadline());
        }
    }

    private void failure(@Nullable Failure failure) {
        if (failure == null) {
            return;
        }
        boolean byProcess = failure.pid() != Pcb.NOBODY;
        sentences.add(failureHeadline(failure));
        List<Integer> suspects = byProcess ? List.of(failure.pid()) : everyone();
        Optional<String> cause = races.weakRead().or(races::spuriousWakeup);
        if (cause.isEmpty() && !byProcess) {
            races.lostUpdate().ifPresent(sentences::add);
            cause = races.unreadWrite();
        }
        if (cause.isEmpty() && sentences.size() == 1) {
            cause = races.lostUpdate()
                    .or(() -> races.overtakenAfterWaking(failure.pid()))
                    .or(() -> races.staleTest(suspects))
                    .or(() -> byProcess ? races.sameTest(failure.pid()) : Optional.empty());
        }
        cause.ifPresent(sentences::add);
    }

    private String failureHeadline(Failure failure) {
        Position position = program.code().get(failure.pc()).position();
        String place = Statements.place(program, position);
        if (failure.pid() == Pcb.NOBODY) {
            return Words.capitalised(failure.reason()) + " (" + place + ")" + valuesReadBy(failure) + ".";
        }
        return name(failure.pid()) + " stops at " + place + ": " + failure.reason() + ".";
    }

    /** The values of the words that the claim names outright. */
    private String valuesReadBy(Failure failure) {
        int entry = program.claims().stream()
                .mapToInt(Claim::entry)
                .filter(e -> program.reachableFrom(e).get(failure.pc()))
                .findFirst()
                .orElse(failure.pc());
        List<String> values = program.reachableFrom(entry).stream()
                .boxed()
                .flatMap(pc -> program.code().get(pc).operands().stream())
                .filter(operand -> operand.isShared() && !operand.isIndexed())
                .map(Operand::value)
                .distinct()
                .map(address -> program.wordName(address) + " = "
                        + program.variableAt(address).show(machine.word(address)))
                .toList();
        return values.isEmpty() ? "" : ", with " + Words.list(values);
    }

    private void collision() {
        List<Integer> inside =
                everyone().stream().filter(machine.regions()::isInside).toList();
        requirements.add(Requirement.EXCLUSION);
        sentences.add(program.taskNames(inside) + " are inside the critical region at once.");
        if (inside.stream().allMatch(machine.contexts()::interruptsOff)) {
            requirements.add(Requirement.ANY_SPEED);
            sentences.add("Each has turned interrupts off, but that protects one core only, and there are "
                    + machine.options().cores() + ".");
        } else {
            races.weakRead()
                    .or(() -> races.staleTest(inside))
                    .or(races::lostUpdate)
                    .or(races::spuriousWakeup)
                    .ifPresent(sentences::add);
        }
    }

    private void stuck(String headline) {
        sentences.add(headline);
        sentences.addAll(standstill.describe());
        if (everyone().stream().anyMatch(machine.regions()::isTrying) && program.uses(Opcode.CRITICAL)) {
            requirements.add(Requirement.FINITE_WAITING);
            if (!standstill.unscheduled().isEmpty()) {
                requirements.add(Requirement.ANY_SPEED);
            }
        }
    }

    private String spinningHeadline() {
        List<Integer> spinning = standstill.spinning();
        if (spinning.size() < 2) {
            return "Deadlock: the machine is busy, but nothing can change any more.";
        }
        return "Deadlock: " + program.taskNames(spinning) + (spinning.size() == 2 ? " are both" : " are all")
                + " spinning, and nothing can change any more.";
    }

    private String noProgressHeadline(int victim) {
        List<Integer> blockers = standstill.blockersFromOutside(victim);
        if (!blockers.isEmpty()) {
            requirements.add(Requirement.NO_BLOCKING_FROM_OUTSIDE);
            return name(victim) + " is blocked by a process outside its critical region: "
                    + program.taskNames(blockers) + Words.verb(blockers, " stays", " stay")
                    + " in noncritical, as it may.";
        }
        List<Integer> busy =
                standstill.spinning().stream().filter(standstill::changesWords).toList();
        return busy.size() > 1
                ? "Livelock: " + program.taskNames(busy) + " keep giving way and trying again, and nobody ever enters."
                : name(victim) + " is trying, and nobody ever enters again.";
    }

    private String starvationHeadline(int victim) {
        List<Integer> overtakers = standstill.entering();
        return overtakers.isEmpty()
                ? noProgressHeadline(victim)
                : name(victim) + " is overtaken for ever: " + program.taskNames(overtakers)
                        + Words.verb(overtakers, " enters", " enter") + " again and again.";
    }

    private String endlessHeadline() {
        List<Integer> unfinished = everyone().stream()
                .filter(pid -> !program.tasks().get(pid).daemon()
                        && !machine.stateOf(pid).isTerminated())
                .toList();
        return program.taskNames(unfinished) + Words.verb(unfinished, " never finishes.", " never finish.");
    }

    private List<Integer> everyone() {
        return IntStream.range(0, machine.processes().size()).boxed().toList();
    }

    private String name(int pid) {
        return recording.name(pid);
    }
}
