package turnstile.shell.grade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turnstile.grade.export.ClassExport;
import turnstile.isa.source.InputException;
import turnstile.shell.io.Console;
import turnstile.shell.io.OutputFiles;
import turnstile.sim.trace.TraceFile;

/** The files that {@code grade} can write. They are rewritten as grades come in, so an interrupted batch keeps them. */
final class GradeFiles {
    @Option(names = "--csv", paramLabel = "FILE", description = "Write a table for a spreadsheet.")
    private @Nullable String csv;

    @Option(
            names = "--sheet",
            paramLabel = "FILE",
            description = "A grading sheet from Moodle or Canvas, which --csv then writes with the marks filled in.")
    private @Nullable String sheetFile;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The sheet's column for the marks, if it has several.")
    private @Nullable String column;

    @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML.")
    private @Nullable String junit;

    @Option(
            names = "--gradescope",
            paramLabel = "FILE",
            description = "Write Gradescope's results.json, for one submission.")
    private @Nullable String gradescope;

    @Option(names = "--html", paramLabel = "FILE", description = "Write one page with all the feedback.")
    private @Nullable String html;

    @Option(
            names = "--feedback",
            paramLabel = "FOLDER|FILE.zip",
            description = "Write a page for each student, with traces; as a zip, ready for the platform.")
    private @Nullable String feedback;

    @Option(names = "--save", paramLabel = "FILE", description = "Save the first failing run, for replay.")
    private @Nullable String save;

    private @Nullable FeedbackWriter writer;
    private @Nullable Sheet sheet;

    boolean wantsFeedback() {
        return feedback != null || html != null || junit != null;
    }

    /** Gradescope hands over one student's files, however they are arranged. */
    boolean wantsOneSubmission() {
        return gradescope != null;
    }

    /** Refuses now whatever would fail after the grading. */
    void prepare(Console console, ClassExport export, List<Path> given) {
        InputException.require(
                sheetFile == null || csv != null, "--sheet needs --csv FILE, to write the filled sheet to");
        InputException.require(
                column == null || sheetFile != null, "--column names a column of the file given by --sheet");
        Stream.of(csv, junit, gradescope, html, save)
                .filter(Objects::nonNull)
                .forEach(file -> OutputFiles.requireWritable(console.path(file)));
        Stream.of(csv, junit, gradescope, html, save, feedback)
                .filter(Objects::nonNull)
                .forEach(file -> requireNoInput(console.path(file), given));
        sheet = sheetFile == null ? null : new Sheet(console.path(sheetFile), column, export);
        if (feedback != null) {
            writer = feedback.toLowerCase(Locale.ROOT).endsWith(".zip")
                    ? new FeedbackZip(console.path(feedback), export)
                    : new FeedbackPages(console.path(feedback), export.submissions());
        }
    }

    private static void requireNoInput(Path output, List<Path> given) {
        try {
            for (Path input : Files.isRegularFile(output) ? given : List.<Path>of()) {
                InputException.require(
                        !Files.isSameFile(input, output), "will not write over " + input + ", which is being graded");
            }
        } catch (IOException e) {
            throw new InputException("cannot write " + output + ": " + OutputFiles.reason(e));
        }
    }

    void addFeedback(Feedback told) {
        if (writer != null) {
            writer.add(told);
        }
    }

    /** Writes everything for the last time, and returns what the tutor should know about it. */
    List<String> finish(Console console, GradeFormats formats) {
        List<String> warnings = new ArrayList<>();
        writeSummaries(console, formats);
        if (sheet != null) {
            warnings.addAll(sheet.warnings(formats.grades(), formats.assignment()));
        }
        if (writer != null && !formats.grades().isEmpty()) {
            warnings.addAll(writer.finish(formats));
        }
        return warnings;
    }

    void writeSummaries(Console console, GradeFormats formats) {
        if (formats.grades().isEmpty()) {
            return;
        }
        if (sheet != null && csv != null) {
            BinaryFiles.write(console.path(csv), sheet.filledIn(formats.grades()));
        } else {
            write(console, csv, formats::csv);
        }
        write(console, junit, formats::junit);
        write(console, gradescope, formats::gradescope);
        write(console, html, () -> FeedbackPages.single(formats));
        formats.grades().stream()
                .flatMap(grade -> grade.flaws().stream())
                .findFirst()
                .ifPresent(flaw -> write(console, save, () -> TraceFile.write(flaw.trace())));
    }

    private static void write(Console console, @Nullable String file, Supplier<String> text) {
        if (file != null) {
            OutputFiles.write(console.path(file), text.get());
        }
    }
}
