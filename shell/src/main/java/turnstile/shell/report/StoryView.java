package turnstile.shell.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turnstile.check.story.Requirement;
import turnstile.check.story.Story;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Words;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;

/** A {@link Story} as a table with a column for each process, followed by its diagnosis. Long statements wrap. */
public final class StoryView {
    /** Of a timed run, only the end is shown. A counterexample is as short as it can be, and is shown whole. */
    private static final int MOST_ROWS_OF_RUN = 16;

    private static final int MOST_ROWS = 300;
    private static final int NARROWEST_COLUMN = 8;
    private static final int NARROWEST_CELL = 16;
    private static final int NARROWEST_EFFECTS = 14;
    private static final int GAP = 2;

    /** What stands for the one file of the library that a story has lines of. */
    private static final String LIBRARY = "lib";

    /** {@code column} is how far each process's statements are set in from the last one's; 0 names each row instead. */
    private record Layout(int column, int code) {}

    private final Console console;
    private final Story story;
    private final int from;
    private final List<Story.Row> rows;
    private final List<SourceFile> libraryFiles;
    private final int numberWidth;
    private final int room;
    private final Layout layout;

    private StoryView(Console console, Story story) {
        this.console = console;
        this.story = story;
        this.from = firstShown(story);
        this.rows = story.rows().subList(from, story.rows().size());
        this.libraryFiles = rows.stream()
                .map(Story.Row::position)
                .filter(Objects::nonNull)
                .map(Position::file)
                .filter(file -> file.origin() == SourceFile.Origin.LIBRARY)
                .distinct()
                .toList();
        this.numberWidth = Math.max(story.unit().length(), widest(rows, StoryView::number));
        this.room = console.width() - 1 - GAP - numberWidth - GAP - GAP;
        this.layout = chooseLayout();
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
        return Math.max(0, story.cycleStart() - (story.timed() ? MOST_ROWS_OF_RUN : MOST_ROWS));
    }

    /** Columns that do not overlap if there is room for them, and else whatever wraps the fewest lines. */
    private Layout chooseLayout() {
        int names = widest(story.actors(), name -> name) + GAP;
        int roomy = Math.max(names, widest(rows, this::cell) + GAP);
        int last = story.actors().size() - 1;
        Layout apart = new Layout(roomy, roomy * (last + 1) - GAP);
        if (apart.code + widest(rows, this::effects) <= room) {
            return apart;
        }
        // A row uses one column only, so its text may run on under the next ones.
        int column = Math.max(names, NARROWEST_COLUMN);
        boolean inColumns =
                column * last + Math.max(names, NARROWEST_CELL) + NARROWEST_EFFECTS + NARROWEST_COLUMN <= room;
        int narrowest = inColumns
                ? column * last + Math.max(names, NARROWEST_CELL)
                : nameWidth() + Math.min(NARROWEST_CELL, room / 3);
        return IntStream.rangeClosed(narrowest, Math.max(narrowest, room - NARROWEST_EFFECTS))
                .mapToObj(code -> new Layout(inColumns ? column : 0, code))
                .min(Comparator.comparingInt(this::wrappedLines))
                .orElseThrow();
    }

    /** A wrapped statement counts double, since it is harder to read than a wrapped list. */
    private int wrappedLines(Layout tried) {
        return rows.stream()
                .mapToInt(row -> 2 * code(row, tried).size()
                        + Text.wrapAtCommas(effects(row), room - tried.code).size())
                .sum();
    }

    private void printTable() {
        printLines(Style.BOLD.on(story.unit()), List.of(Style.BOLD.on(heading())), Style.BOLD.on("what happens"));
        if (from > 0 || !story.whole()) {
            printLines("", List.of(Style.DIM.on("(earlier steps are left out)")), "");
        } else if (!story.start().isEmpty()) {
            printLines("", List.of(), "at the start " + Words.list(story.start()));
        }
        for (int i = 0; i < rows.size(); i++) {
            if (from + i == story.cycleStart()) {
                console.line("  " + Style.DOUBT.on("-".repeat(numberWidth) + "  from here on, for ever:"));
            }
            printLines(Style.DIM.on(number(rows.get(i))), code(rows.get(i), layout), effects(rows.get(i)));
        }
        if (libraryFiles.size() == 1) {
            console.paragraph(
                    "  ",
                    Style.DIM.on("(" + LIBRARY + ": lines of 'turnstile show "
                            + libraryFiles.get(0).name() + "')"));
        }
    }

    private void printLines(String number, List<String> code, String effects) {
        List<String> parts = Text.wrapAtCommas(effects, room - layout.code);
        for (int i = 0; i < Math.max(code.size(), parts.size()); i++) {
            console.line(("  " + Text.padLeft(i == 0 ? number : "", numberWidth) + "  "
                            + Text.padRight(i < code.size() ? code.get(i) : "", layout.code) + "  "
                            + (i < parts.size() ? parts.get(i) : ""))
                    .stripTrailing());
        }
    }

    private String heading() {
        return layout.column == 0
                ? "process"
                : story.actors().stream()
                        .map(name -> Text.padRight(name, layout.column))
                        .collect(Collectors.joining())
                        .strip();
    }

    /** The row's statement in its process's column. What does not fit goes on below, set in a little. */
    private List<String> code(Story.Row row, Layout tried) {
        int indent = tried.column == 0 ? nameWidth() : row.actor() * tried.column;
        String name = tried.column == 0 ? Style.NAME.on(story.actors().get(row.actor())) : "";
        List<String> lines = new ArrayList<>();
        if (!name.isEmpty() && Text.width(name) + GAP > indent) {
            lines.add(name);
            name = "";
        }
        List<String> wrapped = Text.wrap(cell(row), tried.code - indent);
        lines.add(Text.padRight(name, indent) + wrapped.get(0));
        if (wrapped.size() > 1) {
            Text.wrap(String.join(" ", wrapped.subList(1, wrapped.size())), tried.code - indent - GAP)
                    .forEach(line -> lines.add(" ".repeat(indent + GAP) + line));
        }
        return lines;
    }

    /** All names take this room, so that the statements begin in one column. A longer one gets a line of its own. */
    private int nameWidth() {
        return Math.min(widest(story.actors(), name -> name) + GAP, room / 3);
    }

    private String cell(Story.Row row) {
        Position position = row.position();
        if (position == null) {
            return "*";
        }
        return Style.DIM.on(
                        libraryFiles.equals(List.of(position.file())) ? LIBRARY + ":" + position.line() : row.place())
                + " " + row.statement();
    }

    private static String number(Story.Row row) {
        return row.first() == row.last() ? String.valueOf(row.first()) : row.first() + "-" + row.last();
    }

    private String effects(Story.Row row) {
        if (row.isBookkeeping()) {
            return Style.DIM.on("(bookkeeping)");
        }
        return String.join(", ", row.effects())
                + (row.repeats() > 0 ? " (" + Text.count(row.repeats(), "more such step") + ")" : "");
    }

    private static <T> int widest(List<T> items, Function<T, String> text) {
        return items.stream().map(text).mapToInt(Text::width).max().orElse(0);
    }
}
