package turnstile.shell.grade;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import turnstile.grade.Assignment;
import turnstile.grade.Criterion;
import turnstile.grade.Grade;
import turnstile.isa.source.Diagnostic;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.TextTable;
import turnstile.shell.report.CheckReport;
import turnstile.shell.report.Errors;
import turnstile.shell.report.Explanation;
import turnstile.sim.verdict.Verdict;

/** What a student is told, as text. */
final class Feedback {
    private Feedback() {}

    static void print(Console console, Grade grade, Assignment assignment) {
        console.line(Style.BOLD.on(grade.name()) + ": " + styled(grade.result()) + ", " + grade.score() + " of "
                + assignment.maximumScore() + " points");
        if (grade.problems().isEmpty()) {
            TextTable table = new TextTable();
            grade.criteria()
                    .forEach((criterion, verdict) -> table.row(
                            criterion.id(),
                            CheckReport.styled(verdict),
                            assignment.requires(criterion) ? "" : "(not required)"));
            table.print(console, "  ");
        }
        printProblems(console, grade);
        grade.notes().forEach(note -> console.paragraph("", note));
        for (Grade.Flaw flaw : grade.flaws()) {
            console.blank();
            print(console, flaw, assignment);
        }
    }

    static void printProblems(Console console, Grade grade) {
        for (Diagnostic problem : grade.problems()) {
            (problem.position() == null ? List.of(problem.message()) : Errors.lines(problem, console.width()))
                    .forEach(console::line);
        }
    }

    static void print(Console console, Grade.Flaw flaw, Assignment assignment) {
        console.paragraph(
                "",
                Style.BAD.on(flaw.criterion().id()) + ": " + flaw.criterion().complaint() + " " + flaw.workload());
        console.blank();
        Explanation.of(flaw.trace(), flaw.repairs(), assignment.hints()).print(console);
    }

    /** What the printing gives, without colours. */
    static String text(Consumer<Console> printing) {
        StringWriter text = new StringWriter();
        printing.accept(Console.plain(text, text, Path.of("")));
        return text.toString();
    }

    /** Why a criterion does not hold. */
    static String on(Criterion criterion, Grade grade, Assignment assignment) {
        Optional<Grade.Flaw> flaw = grade.flaws().stream()
                .filter(each -> each.criterion() == criterion)
                .findFirst();
        if (flaw.isPresent()) {
            return text(console -> print(console, flaw.get(), assignment));
        }
        if (!grade.problems().isEmpty()) {
            return text(console -> printProblems(console, grade));
        }
        return grade.criteria().get(criterion) == Verdict.VIOLATED
                ? "It goes wrong even without spurious wakeups."
                : String.join("\n", grade.notes());
    }

    static String styled(Grade.Result result) {
        return (result == Grade.Result.PASS ? Style.GOOD : result == Grade.Result.UNKNOWN ? Style.DOUBT : Style.BAD)
                .on(result.id());
    }
}
