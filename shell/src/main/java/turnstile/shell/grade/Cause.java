package turnstile.shell.grade;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import turnstile.check.repair.Hints;
import turnstile.check.story.Story;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.report.Explanation;

/** What comes before a flaw's run: the student's own lines, what happens there and what mends it, as hints allow. */
final class Cause {
    private static final int MOST_LINES = 4;

    private Cause() {}

    static void print(Console console, Explanation explanation) {
        if (explanation.hints() != Hints.NONE) {
            printLines(console, explanation);
        }
        Story story = explanation.story();
        Story withoutRun = new Story(
                story.actors(),
                story.start(),
                story.timed(),
                List.of(),
                0,
                true,
                story.diagnosis(),
                story.requirements());
        new Explanation(withoutRun, explanation.repairs(), explanation.hints()).print(console);
    }

    private static void printLines(Console console, Explanation explanation) {
        List<Position> lines = explanation.repairs().found().stream()
                .findFirst()
                .map(best -> best.lines().stream()
                        .map(line -> new Position(best.file(), line, 1))
                        .toList())
                .orElseGet(() -> linesInRun(explanation.story()));
        if (!lines.isEmpty()) {
            console.blank();
            lines.stream()
                    .limit(MOST_LINES)
                    .forEach(at -> console.line("    " + Style.BOLD.on(at.file().name() + ":" + at.line() + ":") + " "
                            + Text.cut(at.lineText().strip().replace('\t', ' '), 200)));
            console.blank();
        }
    }

    /** Without a repair to go by: the lines that the diagnosis names, or else the last of whoever moved last. */
    private static List<Position> linesInRun(Story story) {
        String diagnosis = String.join(" ", story.diagnosis());
        List<Story.Row> own = story.rows().stream().filter(Cause::isStudents).toList();
        List<Story.Row> named = own.stream()
                .filter(row -> Pattern.compile("(?:line |[ (](?=\\S+:))" + Pattern.quote(row.place()) + "\\b")
                        .matcher(diagnosis)
                        .find())
                .toList();
        int lastActor =
                own.isEmpty() ? -1 : story.rows().get(story.rows().size() - 1).actor();
        List<Story.Row> rows = !named.isEmpty()
                ? named
                : Lists.reverse(own).stream()
                        .filter(row ->
                                row.actor() == lastActor && !row.statement().equals("}"))
                        .limit(1)
                        .toList();
        return rows.stream()
                .map(row -> Objects.requireNonNull(row.position()))
                .map(at -> new Position(at.file(), at.line(), 1))
                .distinct()
                .toList();
    }

    private static boolean isStudents(Story.Row row) {
        Position position = row.position();
        return position != null && position.file().origin() == SourceFile.Origin.USER;
    }
}
