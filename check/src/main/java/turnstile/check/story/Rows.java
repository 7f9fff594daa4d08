package turnstile.check.story;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.Position;
import turnstile.kernel.Pcb;
import turnstile.sim.record.Event;
import turnstile.sim.record.Step;

/** Condenses recorded steps into the rows of a {@link Story}: one for each statement, with idle spinning folded. */
final class Rows {
    private final Recording recording;
    private final Program program;
    private final List<Integer> pids;
    private final List<Story.Row> rows = new ArrayList<>();
    /** The idle steps since anything last changed, each with the row that shows it. */
    private final Map<List<Object>, Integer> idleRows = new HashMap<>();

    private int cycleStart;

    Rows(Recording recording) {
        this.recording = recording;
        this.program = recording.program();
        this.pids = recording.steps().stream()
                .map(Step::pid)
                .distinct()
                .sorted(Integer::compareUnsigned)
                .toList();
        List<Step> steps = recording.steps();
        addAll(steps.subList(0, recording.cycleStart()));
        cycleStart = rows.size();
        addAll(recording.cycle());
    }

    List<String> actors() {
        return pids.stream()
                .map(pid -> pid == Pcb.NOBODY ? "(machine)" : recording.name(pid))
                .toList();
    }

    List<Story.Row> rows() {
        return rows;
    }

    int cycleStart() {
        return cycleStart;
    }

    private void addAll(List<Step> steps) {
        idleRows.clear();
        int firstRow = rows.size();
        for (Step step : steps) {
            if (step.events().isEmpty()) {
                // It touched only words that keep the books.
                continue;
            }
            List<Object> key = List.of(step.pid(), step.pc(), step.events());
            Integer shown = idleRows.get(key);
            if (shown != null) {
                rows.set(shown, spun(rows.get(shown)));
                continue;
            }
            add(row(step), firstRow);
            if (step.isIdle()) {
                idleRows.put(key, rows.size() - 1);
            } else {
                idleRows.clear();
            }
        }
    }

    private static Story.Row spun(Story.Row row) {
        return new Story.Row(
                row.first(), row.last(), row.actor(), row.place(), row.statement(), row.effects(), row.spins() + 1);
    }

    private void add(Story.Row row, int firstRow) {
        Story.Row last = rows.size() > firstRow ? rows.get(rows.size() - 1) : null;
        if (last == null || !continues(last, row)) {
            rows.add(row);
            return;
        }
        List<String> effects =
                Stream.concat(last.effects().stream(), row.effects().stream()).toList();
        rows.set(
                rows.size() - 1,
                new Story.Row(
                        last.first(), row.last(), row.actor(), row.place(), row.statement(), effects, last.spins()));
    }

    private static boolean continues(Story.Row last, Story.Row row) {
        return last.actor() == row.actor()
                && !row.place().isEmpty()
                && last.place().equals(row.place())
                && last.statement().equals(row.statement())
                && last.effects().size() + row.effects().size() <= 4;
    }

    private Story.Row row(Step step) {
        List<String> effects = step.events().stream()
                .filter(event -> !isImplied(step, event))
                .map(event -> event.describe(program))
                .distinct()
                .toList();
        int actor = pids.indexOf(step.pid());
        if (step.pc() == Step.NO_CODE
                || Statements.isHidden(program.code().get(step.pc()).position())) {
            return new Story.Row(step.number(), step.number(), actor, "", "", effects, 0);
        }
        Position position = program.code().get(step.pc()).position();
        return new Story.Row(
                step.number(),
                step.number(),
                actor,
                Statements.shortPlace(program, position),
                Statements.at(position),
                effects,
                0);
    }

    /** The write of a read-modify-write already shows the value that was read. */
    private static boolean isImplied(Step step, Event event) {
        return event.kind() == Event.Kind.READ
                && step.events().stream()
                        .anyMatch(other -> other.kind() == Event.Kind.WRITE
                                && other.subject() == event.subject()
                                && other.before() == event.after());
    }
}
