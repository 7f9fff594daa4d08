package turnstile.shell.grade;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import turnstile.grade.Assignment;
import turnstile.grade.Grade;
import turnstile.grade.Submission;
import turnstile.shell.html.TracePage;
import turnstile.shell.io.OutputFiles;
import turnstile.shell.io.Text;
import turnstile.shell.report.Markup;
import turnstile.sim.trace.TraceFile;

/** A folder for each student, with a page, and a trace and its page for each flaw; and an index of them all. */
final class FeedbackPages {

    private final Path root;
    private final Assignment assignment;
    private final Map<String, String> folders = new HashMap<>();

    FeedbackPages(Path root, Assignment assignment, List<Submission> submissions) {
        this.root = root;
        this.assignment = assignment;
        // The number keeps two students apart whose names differ only in what a file name cannot hold.
        submissions.forEach(each -> folders.put(
                each.name(),
                (folders.size() + 1) + "-" + Text.cut(each.name(), 40).replaceAll("[^A-Za-z0-9]+", "-")));
        OutputFiles.createFolder(root);
    }

    void write(Grade grade) {
        Path folder = root.resolve(Objects.requireNonNull(folders.get(grade.name())));
        OutputFiles.createFolder(folder);
        StringBuilder links = new StringBuilder();
        for (Grade.Flaw flaw : grade.flaws()) {
            String id = flaw.criterion().id();
            OutputFiles.write(folder.resolve(id + ".trace"), TraceFile.write(flaw.trace()));
            OutputFiles.write(folder.resolve(id + ".html"), TracePage.of(flaw.trace()));
            links.append("<li><a href=\"" + id + ".html\">Step through the " + id
                    + " run</a>, or <code>turnstile replay <a href=\"" + id + ".trace\">" + id
                    + ".trace</a></code></li>");
        }
        OutputFiles.write(
                folder.resolve("index.html"),
                page(grade.name(), "<ul>" + links + "</ul>" + feedback(grade, assignment)));
    }

    void writeIndex(GradeFormats formats) {
        OutputFiles.write(
                root.resolve("index.html"),
                page(assignment.title(), table(formats, name -> folders.get(name) + "/index.html")));
    }

    /** Everything on one page, for the tutor. */
    static String single(GradeFormats formats) {
        List<String> names = formats.grades().stream().map(Grade::name).toList();
        String all = formats.grades().stream()
                .map(grade -> "<div id=\"s" + names.indexOf(grade.name()) + "\">"
                        + feedback(grade, formats.assignment()) + "</div>")
                .collect(Collectors.joining());
        return page(formats.assignment().title(), table(formats, name -> "#s" + names.indexOf(name)) + all);
    }

    private static String feedback(Grade grade, Assignment assignment) {
        return "<pre>" + Markup.escape(Feedback.text(console -> Feedback.print(console, grade, assignment))) + "</pre>";
    }

    private static String table(GradeFormats formats, UnaryOperator<String> link) {
        List<List<String>> rows = formats.rows();
        StringBuilder html = new StringBuilder("<table><tr>" + cells("th", rows.get(0)) + "</tr>");
        for (List<String> row : rows.subList(1, rows.size())) {
            html.append("<tr><td><a href=\"" + link.apply(row.get(0)) + "\">" + Markup.escape(row.get(0)) + "</a></td>"
                    + cells("td", row.subList(1, row.size())) + "</tr>\n");
        }
        return html + "</table>";
    }

    private static String cells(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + Markup.escape(cell) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private static String page(String title, String body) {
        return TracePage.resource("feedback.html")
                .formatted(Markup.escape(title), TracePage.resource("feedback.css"), body);
    }
}
