package turnstile.shell.grade;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.grade.export.Platform;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Words;
import turnstile.shell.grade.CsvText.Cell;

/** Finds the columns of a Moodle worksheet or a Canvas gradebook, in whatever language it was downloaded. */
final class SheetColumns {
    private static final Pattern PARTICIPANT = Pattern.compile("\\D*(\\d+)\\D*");
    private static final Pattern CANVAS_ASSIGNMENT = Pattern.compile("(?s)(.*) \\((\\d+)\\)");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(?:[.,]\\d+)?");

    private final List<String> headings;
    private final List<List<Cell>> rows;
    private final int id;

    SheetColumns(List<Cell> header, List<List<Cell>> rows) {
        this.headings = header.stream().map(Cell::value).toList();
        this.rows = rows;
        // Canvas has its ID after the student's name. Moodle's identifier comes first, and in German is ID too.
        this.id = where(column -> column <= 2 && headings.get(column).equalsIgnoreCase("ID")).stream()
                .findFirst()
                .orElse(0);
    }

    Platform platform() {
        return id == 0 ? Platform.MOODLE : Platform.CANVAS;
    }

    String heading(int column) {
        return headings.get(column);
    }

    int count() {
        return headings.size();
    }

    /** Empty for a row that is no student's. */
    String idIn(List<Cell> row) {
        Matcher number = PARTICIPANT.matcher(value(row, id));
        return number.matches() ? number.group(1) : "";
    }

    static String value(List<Cell> row, int column) {
        return column < row.size() ? row.get(column).value() : "";
    }

    /** The column for the marks: the one that the user names, or else the only one that fits. */
    int marks(@Nullable String wanted) {
        List<Integer> likely = platform() == Platform.CANVAS ? assignments() : moodleGrade();
        List<Integer> fitting = wanted == null ? likely : called(wanted.strip());
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        List<Integer> choices = fitting.size() > 1 ? fitting : likely.isEmpty() ? where(column -> column > id) : likely;
        String problem = wanted == null
                ? "cannot tell which column of the sheet takes the marks"
                : "the sheet has " + (fitting.isEmpty() ? "no" : "more than one") + " column '" + wanted
                        + "' for marks";
        throw new InputException(problem + "; choose with --column from "
                + Words.whole(choices.stream()
                        .map(column -> "'" + headings.get(column) + "'")
                        .toList()));
    }

    /** By the whole heading, or by the name or the number of a Canvas assignment. */
    private List<Integer> called(String wanted) {
        List<Integer> exact =
                where(column -> column > id && headings.get(column).equalsIgnoreCase(wanted));
        return !exact.isEmpty()
                ? exact
                : where(column -> {
                    Matcher heading = CANVAS_ASSIGNMENT.matcher(headings.get(column));
                    return heading.matches()
                            && (heading.group(1).equalsIgnoreCase(wanted)
                                    || heading.group(2).equals(wanted));
                });
    }

    /** An assignment's heading ends in its number, unless it is a new one that the tutor has added. */
    private List<Integer> assignments() {
        List<Integer> numbered =
                where(column -> CANVAS_ASSIGNMENT.matcher(headings.get(column)).matches());
        int section = headings.indexOf("Section");
        return numbered.isEmpty() && section >= 0
                ? where(column -> column > section && !headings.get(column).isEmpty())
                : numbered;
    }

    /** "Last modified (grade)" repeats the heading in most languages. In all, the maximum comes right after it. */
    private List<Integer> moodleGrade() {
        List<Integer> repeated = where(column -> column > 0
                && (headings.get(column).equalsIgnoreCase("Grade")
                        || headings.stream()
                                .anyMatch(other -> lower(other).endsWith("(" + lower(headings.get(column)) + ")"))));
        return repeated.size() == 1
                ? repeated
                : where(column -> column > 0 && sameNumberIn(column + 1).isPresent() && holdsOnlyMarks(column));
    }

    private boolean holdsOnlyMarks(int column) {
        return valuesIn(column)
                .allMatch(value -> value.isEmpty() || NUMBER.matcher(value).matches());
    }

    /** What the sheet says the marks in this column are out of. */
    Optional<Double> maximum(int marks) {
        if (platform() == Platform.MOODLE) {
            return sameNumberIn(marks + 1);
        }
        return rows.stream()
                .filter(row -> idIn(row).isEmpty())
                .flatMap(row -> number(value(row, marks)).stream())
                .findFirst();
    }

    private Optional<Double> sameNumberIn(int column) {
        List<String> values = valuesIn(column).distinct().toList();
        return values.size() == 1 ? number(values.get(0)) : Optional.empty();
    }

    private Stream<String> valuesIn(int column) {
        return rows.stream().filter(row -> !idIn(row).isEmpty()).map(row -> value(row, column));
    }

    private static Optional<Double> number(String text) {
        return NUMBER.matcher(text).matches() ? Optional.of(Double.valueOf(text.replace(',', '.'))) : Optional.empty();
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, headings.size()).filter(test).boxed().toList();
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
