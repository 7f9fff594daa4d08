package turnstile.shell.grade;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.grade.Assignment;
import turnstile.grade.Grade;
import turnstile.grade.Submission;
import turnstile.grade.export.ClassExport;
import turnstile.grade.export.Platform;
import turnstile.grade.export.Student;
import turnstile.isa.source.InputException;
import turnstile.shell.grade.CsvText.Cell;
import turnstile.shell.io.OutputFiles;

/** A grading sheet from Moodle or Canvas, with the cells that take each submission's mark. */
final class Sheet {
    private static final int MOST_BYTES = 32 << 20;
    private static final int FEWEST_COLUMNS = 3;

    private final String name;
    private final CsvText csv;
    private final List<List<Cell>> rows;
    private final SheetColumns columns;
    private final int marks;
    private final ListMultimap<String, Cell> cells = ArrayListMultimap.create();

    /** Refuses a sheet that does not go with the export, before any time is spent on grading. */
    Sheet(Path file, @Nullable String column, ClassExport export) {
        name = String.valueOf(file.getFileName());
        csv = new CsvText(read(file));
        List<List<Cell>> table = csv.rows().stream()
                .dropWhile(row ->
                        row.stream().filter(cell -> !cell.value().isEmpty()).count() < FEWEST_COLUMNS)
                .toList();
        InputException.require(table.size() > 1, name + " is no grading sheet of Moodle or Canvas, or has no students");
        rows = table.subList(1, table.size());
        columns = new SheetColumns(table.get(0), rows);
        Map<String, Student> students = studentsOfThisPlatform(export);
        marks = columns.marks(column);
        findCells(students);
        InputException.require(
                !cells.isEmpty(), "no student of the export has a row in " + name + "; is it for another assignment?");
    }

    private static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES);
            InputException.require(in.read() < 0, file + " is too large for a grading sheet");
            String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
            InputException.require(
                    !start.equals("PK\3\4") && !start.startsWith("\u00D0\u00CF"),
                    file + " is a workbook or an archive; give the sheet as CSV, as it was downloaded");
            return bytes;
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + OutputFiles.reason(e));
        }
    }

    private Map<String, Student> studentsOfThisPlatform(ClassExport export) {
        Map<String, Student> all = Maps.toMap(Lists.transform(export.submissions(), Submission::name), export::student);
        Map<String, Student> students = Maps.filterValues(all, student -> student.platform() == columns.platform());
        InputException.require(
                !students.isEmpty()
                        || all.values().stream().noneMatch(each -> each.platform() == Platform.ANONYMOUS_CANVAS),
                "the export is anonymous, so its ids are not those in " + name);
        InputException.require(
                !students.isEmpty(),
                "--sheet needs a sheet and an export that are both from Moodle or both from Canvas");
        return students;
    }

    /** A row that two submissions claim gets the mark of neither. */
    private void findCells(Map<String, Student> students) {
        int group = groupColumn(students.values());
        ListMultimap<String, String> claims = Multimaps.index(students.keySet(), submission -> {
            Student student = Objects.requireNonNull(students.get(submission));
            return group < 0 ? student.id() : plain(student.name());
        });
        for (List<Cell> row : rows) {
            List<String> claimants = claims.get(group < 0 ? columns.idIn(row) : plain(SheetColumns.value(row, group)));
            if (claimants.size() == 1 && !columns.idIn(row).isEmpty() && marks < row.size()) {
                cells.put(claimants.get(0), row.get(marks));
            }
        }
    }

    /**
     * A Moodle group's id says nothing of the rows, and may by chance be a participant's. So groups go by name, if more
     * names fit a later column than the second, which has the students' names. Otherwise -1.
     */
    private int groupColumn(Collection<Student> students) {
        if (columns.platform() != Platform.MOODLE) {
            return -1;
        }
        Set<String> names =
                students.stream().map(student -> plain(student.name())).collect(Collectors.toSet());
        ToIntFunction<Integer> fitting = column -> Sets.intersection(
                        names,
                        rows.stream()
                                .map(row -> plain(SheetColumns.value(row, column)))
                                .filter(text -> !text.isEmpty())
                                .collect(Collectors.toSet()))
                .size();
        return IntStream.range(2, columns.count())
                .boxed()
                .max(Comparator.comparingInt(fitting))
                .filter(column -> fitting.applyAsInt(column) > fitting.applyAsInt(1))
                .orElse(-1);
    }

    /** Without what Moodle drops or replaces to make a file name. */
    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .replace("&amp;", "")
                .replaceAll("[\\s_&<>\"`|':\\\\/]+", "");
    }

    byte[] filledIn(List<Grade> grades) {
        Map<Cell, Integer> numbers = new HashMap<>();
        grades.stream()
                .filter(Grade::isMarked)
                .forEach(grade -> cells.get(grade.name()).forEach(cell -> numbers.put(cell, grade.score())));
        return csv.with(numbers);
    }

    /** What the tutor should know before uploading it. */
    List<String> warnings(List<Grade> grades, Assignment assignment) {
        List<String> warnings = new ArrayList<>();
        columns.maximum(marks)
                .filter(maximum -> maximum != assignment.maximumScore())
                .ifPresent(maximum -> warnings.add("the marks are out of " + assignment.maximumScore() + ", but '"
                        + columns.heading(marks) + "' in " + name + " is out of "
                        + maximum.toString().replaceFirst("\\.0$", "")));
        for (Grade grade : grades) {
            if (!cells.containsKey(grade.name())) {
                warnings.add(grade.name() + " has no row of their own in " + name + ", so their mark is not in it");
            } else if (!grade.isMarked()) {
                warnings.add(grade.name() + " has no mark yet, so their row in " + name + " is left as it was");
            } else if (grade.result() == Grade.Result.ERROR) {
                warnings.add(grade.name() + " gets 0 for work that could not be read; look at it before uploading");
            }
        }
        return warnings;
    }
}
