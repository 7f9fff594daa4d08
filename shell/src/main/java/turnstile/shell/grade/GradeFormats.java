package turnstile.shell.grade;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import turnstile.grade.Assignment;
import turnstile.grade.Criterion;
import turnstile.grade.Grade;
import turnstile.isa.source.Diagnostic;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.shell.report.Explanation;
import turnstile.shell.report.JUnitXml;
import turnstile.shell.report.Json;
import turnstile.sim.verdict.Verdict;

/** The grades of a class, in each format. */
record GradeFormats(Assignment assignment, List<Grade> grades) {
    /** The heading, then a row for each grade. */
    List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(
                        List.of("name", "verdict", "score"),
                        assignment.criteria().keySet().stream()
                                .map(Criterion::id)
                                .toList(),
                        List.of("problem"))
                .flatMap(List::stream)
                .toList());
        for (Grade grade : grades) {
            List<String> row =
                    new ArrayList<>(List.of(grade.name(), grade.result().id(), String.valueOf(grade.score())));
            grade.criteria()
                    .values()
                    .forEach(verdict -> row.add(grade.problems().isEmpty() ? verdict.id() : "-"));
            row.add(grade.problems().isEmpty() ? "" : grade.problems().get(0).toString());
            rows.add(row);
        }
        return rows;
    }

    void printTable(Console console) {
        TextTable table = new TextTable().alignRight(2);
        rows().forEach(row -> table.row(row.subList(0, row.size() - 1).stream()
                .map(cell -> Text.cut(cell.replace('\n', ' '), 32))
                .toList()));
        table.print(console, "");
        grades.stream()
                .filter(grade -> !grade.problems().isEmpty())
                .forEach(grade ->
                        console.line(grade.name() + ": " + grade.problems().get(0)));
        console.line(grades.stream()
                        .filter(grade -> grade.result() == Grade.Result.PASS)
                        .count() + " of " + grades.size() + " pass.");
    }

    /** With a byte-order mark, so that spreadsheets read the umlauts, and with no cell that they would take for a formula. */
    String csv() {
        return rows().stream()
                .map(row -> CSVFormat.EXCEL.format(row.stream()
                        .map(cell -> Text.forTerminal(cell, false).replaceFirst("^\\s*[=+\\-@](?!$)", "'$0"))
                        .toArray()))
                .collect(Collectors.joining("\r\n", "\uFEFF", "\r\n"));
    }

    JsonObject json() {
        JsonObject json = Json.report();
        json.addProperty("assignment", assignment.name());
        json.addProperty("maximum-score", assignment.maximumScore());
        json.add("submissions", Json.array(grades, this::json));
        return json;
    }

    private JsonObject json(Grade grade) {
        JsonObject criteria = new JsonObject();
        grade.criteria().forEach((criterion, verdict) -> criteria.addProperty(criterion.id(), verdict.id()));
        JsonObject failures = new JsonObject();
        for (Grade.Flaw flaw : grade.flaws()) {
            JsonObject story = Explanation.of(flaw.trace(), flaw.repairs(), assignment.hints())
                    .json();
            story.addProperty("workload", flaw.workload());
            failures.add(flaw.criterion().id(), story);
        }
        JsonObject json = new JsonObject();
        json.addProperty("name", grade.name());
        json.addProperty("verdict", grade.result().id());
        json.addProperty("score", grade.score());
        json.add("criteria", criteria);
        json.add("notes", Json.strings(grade.notes()));
        json.add(
                "problems",
                Json.strings(grade.problems().stream().map(Diagnostic::toString).toList()));
        json.add("failures", failures);
        return json;
    }

    /** A test for each required criterion of each submission. */
    String junit() {
        List<JUnitXml.Case> cases = new ArrayList<>();
        for (Grade grade : grades) {
            grade.criteria().forEach((criterion, verdict) -> {
                boolean failed = verdict == Verdict.VIOLATED
                        || (grade.result() == Grade.Result.FAIL
                                && !grade.problems().isEmpty());
                String why = verdict == Verdict.HOLDS ? null : Feedback.on(criterion, grade, assignment);
                if (assignment.requires(criterion)) {
                    cases.add(
                            new JUnitXml.Case(grade.name(), criterion.id(), failed ? why : null, failed ? null : why));
                }
            });
        }
        return JUnitXml.of(assignment.name(), cases);
    }

    /** Gradescope's results.json, which describes one submission. */
    String gradescope() {
        Grade grade = grades.get(0);
        JsonObject json = new JsonObject();
        json.addProperty("score", grade.score());
        json.addProperty("output", String.join("\n", grade.notes()));
        json.addProperty("test_output_format", "text");
        json.add("tests", Json.array(assignment.criteria().entrySet(), entry -> {
            boolean holds = grade.criteria().get(entry.getKey()) == Verdict.HOLDS;
            JsonObject test = new JsonObject();
            test.addProperty("name", entry.getKey().id() + (entry.getValue().required() ? "" : " (not required)"));
            test.addProperty(
                    "score", holds && grade.score() > 0 ? entry.getValue().points() : 0);
            test.addProperty("max_score", entry.getValue().points());
            test.addProperty("status", holds ? "passed" : "failed");
            test.addProperty("output", holds ? "" : Feedback.on(entry.getKey(), grade, assignment));
            return test;
        }));
        return Json.text(json) + "\n";
    }
}
