package turnstile.shell.grade;

import com.google.common.collect.Maps;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import turnstile.check.story.Story;
import turnstile.grade.Assignment;
import turnstile.grade.Criterion;
import turnstile.grade.Grade;
import turnstile.grade.Submission;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.Words;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.TextTable;
import turnstile.shell.report.CheckReport;
import turnstile.shell.report.Errors;
import turnstile.shell.report.Explanation;
import turnstile.shell.report.StoryView;
import turnstile.sim.verdict.Verdict;

/** What a student is told, as text: first what cost points, then the criteria, and last what is not required. */
record Feedback(Grade grade, Submission submission, Assignment assignment) {
    void print(Console console) {
        console.line(Style.BOLD.on(grade.name()) + ": " + styled(grade.result()) + ", " + points());
        printProblems(console);
        for (Grade.Flaw flaw : costly()) {
            console.blank();
            print(console, flaw);
        }
        if (grade.problems().isEmpty()) {
            TextTable table = new TextTable();
            criteria()
                    .forEach((criterion, verdict) ->
                            table.row(criterion.id(), CheckReport.styled(verdict), remark(criterion)));
            table.print(console, "  ");
        }
        notes().forEach(note -> console.paragraph("", note));
        for (Grade.Flaw flaw : optional()) {
            console.blank();
            console.paragraph("", brief(flaw));
        }
    }

    String points() {
        return grade.isMarked() ? grade.score() + " of " + assignment.maximumScore() + " points" : "no mark yet";
    }

    /** The required ones first. */
    Map<Criterion, Verdict> criteria() {
        Map<Criterion, Verdict> ordered = new LinkedHashMap<>(Maps.filterKeys(grade.criteria(), assignment::requires));
        ordered.putAll(grade.criteria());
        return ordered;
    }

    String remark(Criterion criterion) {
        return assignment.requires(criterion) ? "" : "(not required)";
    }

    List<Grade.Flaw> costly() {
        return grade.flaws().stream()
                .filter(flaw -> assignment.requires(flaw.criterion()))
                .toList();
    }

    List<Grade.Flaw> optional() {
        return grade.flaws().stream()
                .filter(flaw -> !assignment.requires(flaw.criterion()))
                .toList();
    }

    /** If there is nothing to grade, the problem has named the files already. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(grade.notes());
        if (!submission.leftOut().isEmpty() && submission.problem() == null) {
            notes.add("Left out: "
                    + Words.list(submission.leftOut().stream()
                            .sorted(Comparator.comparing(Submission.LeftOut::isExpected))
                            .map(each -> each.isExpected() ? each.name() : each.toString())
                            .toList())
                    + ".");
        }
        return notes;
    }

    void printProblems(Console console) {
        for (Diagnostic problem : grade.problems()) {
            (problem.position() == null ? List.of(problem.message()) : Errors.lines(problem, console.width()))
                    .forEach(console::line);
        }
    }

    Explanation explanation(Grade.Flaw flaw) {
        return Explanation.of(flaw.trace(), flaw.repairs(), assignment.hints());
    }

    private void print(Console console, Grade.Flaw flaw) {
        Explanation explanation = explanation(flaw);
        console.paragraph(
                "",
                Style.BAD.on(flaw.criterion().id()) + ": " + flaw.criterion().complaint());
        Cause.print(console, explanation);
        console.blank();
        console.paragraph("  ", "The run: " + flaw.workload());
        console.blank();
        Story story = explanation.story();
        StoryView.print(
                console,
                new Story(
                        story.actors(),
                        story.start(),
                        story.timed(),
                        story.rows(),
                        story.cycleStart(),
                        story.whole(),
                        List.of(),
                        List.of()));
    }

    String brief(Grade.Flaw flaw) {
        return flaw.criterion().id() + " (not required): " + flaw.criterion().complaint()
                + explanation(flaw).story().diagnosis().stream()
                        .limit(1)
                        .map(first -> " " + first)
                        .collect(Collectors.joining());
    }

    /** What the printing gives, without colours. */
    static String text(Consumer<Console> printing) {
        StringWriter text = new StringWriter();
        printing.accept(Console.plain(text, text, Path.of("")));
        return text.toString();
    }

    /** Why a criterion does not hold. */
    String on(Criterion criterion) {
        Optional<Grade.Flaw> flaw = grade.flaws().stream()
                .filter(each -> each.criterion() == criterion)
                .findFirst();
        if (flaw.isPresent()) {
            return assignment.requires(criterion) ? text(console -> print(console, flaw.get())) : brief(flaw.get());
        }
        if (!grade.problems().isEmpty()) {
            return text(this::printProblems);
        }
        return grade.criteria().get(criterion) == Verdict.VIOLATED
                ? "It goes wrong even without spurious wakeups."
                : String.join("\n", grade.notes());
    }

    private static String styled(Grade.Result result) {
        return (result == Grade.Result.PASS ? Style.GOOD : result == Grade.Result.UNKNOWN ? Style.DOUBT : Style.BAD)
                .on(result.id());
    }
}
