package turnstile.shell.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import turnstile.check.story.Requirement;
import turnstile.check.story.Story;
import turnstile.isa.source.Words;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;

/** A {@link Story} as a table with a column for each process, followed by its diagnosis. */
public final class StoryView {
    /** Of a timed run, only the end is shown. A counterexample is as short as it can be, and is shown whole. */
    private static final int MOST_ROWS_OF_RUN = 16;

    private static final int MOST_ROWS = 300;
    private static final int MOST_COLUMNS = 6;
    private static final int NARROWEST_COLUMN = 12;
    private static final int GAP = 2;

    private final Console console;
    private final Story story;
    private final int from;
    private final List<Story.Row> rows;
    private final boolean inColumns;
    private final int numberWidth;
    private final int columnWidth;
    private final int codeWidth;

    private StoryView(Console console, Story story) {
        this.console = console;
        this.story = story;
        this.from = firstShown(story);
        this.rows = story.rows().subList(from, story.rows().size());
        this.numberWidth = Math.max(story.unit().length(), widest(rows, StoryView::number));
        int actors = story.actors().size();
        int names = widest(story.actors(), name -> name) + GAP;
        int room = console.width() - 1 - GAP - numberWidth - GAP - GAP;
        int forCode = room - Math.min(widest(rows, StoryView::effects), room * 2 / 5);
        this.inColumns = actors <= MOST_COLUMNS && names * actors <= forCode;
        // A row uses one column only, so where room is short its text may run on under the next ones.
        int roomy = widest(rows, this::cell) + GAP;
        int fitting = rows.stream()
                .filter(row -> row.actor() > 0)
                .mapToInt(row -> (forCode - Text.width(cell(row))) / row.actor())
                .min()
                .orElse(roomy);
        int narrowest = Math.max(names, Math.min(NARROWEST_COLUMN, forCode / actors));

        this.columnWidth = inColumns ? Math.min(Math.max(roomy, names), Math.max(fitting, narrowest)) : 0;
        this.codeWidth =
                Math.min(forCode, Math.max(widest(rows, row -> indent(row) + cell(row)), Text.width(heading())));
    }

    public static void print(Console console, Story story) {
        if (!story.rows().isEmpty()) {
            new StoryView(console, story).printTable();
            console.blank();
        }
        printDiagnosis(console, story);
    }

    public static void printDiagnosis(Console console, Story story) {
        story.diagnosis().forEach(sentence -> console.paragraph("  ", sentence));
        for (Requirement requirement : story.requirements()) {
            console.paragraph(
                    "  ", "This breaks requirement " + requirement.number() + ": " + requirement.wording() + ".");
        }
    }

    static int firstShown(Story story) {
        return Math.max(0, story.cycleStart() - (story.unit().equals("cycle") ? MOST_ROWS_OF_RUN : MOST_ROWS));
    }

    private void printTable() {
        printLine(Style.BOLD.on(story.unit()), Style.BOLD.on(heading()), Style.BOLD.on("what happens"));
        if (from > 0 || !story.whole()) {
            printLine("", Style.DIM.on("(earlier steps are left out)"), "");
        } else if (!story.start().isEmpty()) {
            printLine("", "", "at the start " + Words.list(story.start()));
        }
        for (int i = 0; i < rows.size(); i++) {
            if (from + i == story.cycleStart()) {
                console.line("  " + Style.DOUBT.on("-".repeat(numberWidth) + "  from here on, for ever:"));
            }
            Story.Row row = rows.get(i);
            printLine(Style.DIM.on(number(row)), indent(row) + cell(row), effects(row));
        }
    }

    private void printLine(String number, String code, String effects) {
        String left = "  " + Text.padLeft(number, numberWidth) + "  "
                + Text.padRight(Text.cut(code, codeWidth), codeWidth) + "  ";
        int used = Text.width(left);
        for (String part : Text.wrapAtCommas(effects, console.width() - 1 - used)) {
            console.line((left + part).stripTrailing());
            left = " ".repeat(used);
        }
    }

    private String heading() {
        return inColumns
                ? story.actors().stream()
                        .map(name -> Text.padRight(name, columnWidth))
                        .collect(Collectors.joining())
                        .strip()
                : "process";
    }

    private String indent(Story.Row row) {
        return inColumns
                ? " ".repeat(row.actor() * columnWidth)
                : Style.NAME.on(story.actors().get(row.actor())) + " ";
    }

    private String cell(Story.Row row) {
        return row.place().isEmpty() ? "*" : Style.DIM.on(row.place()) + " " + row.statement();
    }

    private static String number(Story.Row row) {
        return row.first() == row.last() ? String.valueOf(row.first()) : row.first() + "-" + row.last();
    }

    private static String effects(Story.Row row) {
        return String.join(", ", row.effects())
                + (row.spins() > 0 ? " (spins " + Text.count(row.spins(), "more step") + ")" : "");
    }

    private static <T> int widest(List<T> items, Function<T, String> text) {
        return items.stream().map(text).mapToInt(Text::width).max().orElse(0);
    }
}
