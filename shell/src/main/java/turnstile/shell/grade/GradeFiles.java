package turnstile.shell.grade;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turnstile.grade.Assignment;
import turnstile.grade.Grade;
import turnstile.grade.Submission;
import turnstile.shell.io.Console;
import turnstile.shell.io.OutputFiles;
import turnstile.sim.trace.TraceFile;

/** The files that {@code grade} can write. They are rewritten as grades come in, so an interrupted batch keeps them. */
final class GradeFiles {
    @Option(names = "--csv", paramLabel = "FILE", description = "Write a table for a spreadsheet.")
    private @Nullable String csv;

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
            paramLabel = "FOLDER",
            description = "Write a page for each student, with traces, and an index.")
    private @Nullable String feedback;

    @Option(names = "--save", paramLabel = "FILE", description = "Save the first failing run, for replay.")
    private @Nullable String save;

    private @Nullable FeedbackPages pages;

    /** Gradescope hands over one student's files, however they are arranged. */
    boolean wantsFeedback() {
        return feedback != null || html != null || junit != null;
    }

    boolean wantsOneSubmission() {
        return gradescope != null;
    }

    void prepare(Console console, Assignment assignment, List<Submission> submissions) {
        Stream.of(csv, junit, gradescope, html, save)
                .filter(Objects::nonNull)
                .forEach(file -> OutputFiles.requireWritable(console.path(file)));
        pages = feedback == null ? null : new FeedbackPages(console.path(feedback), assignment, submissions);
    }

    void writeFeedback(Grade grade) {
        if (pages != null) {
            pages.write(grade);
        }
    }

    void writeSummaries(Console console, GradeFormats formats) {
        if (formats.grades().isEmpty()) {
            return;
        }
        write(console, csv, formats::csv);
        write(console, junit, formats::junit);
        write(console, gradescope, formats::gradescope);
        write(console, html, () -> FeedbackPages.single(formats));
        formats.grades().stream()
                .flatMap(grade -> grade.flaws().stream())
                .findFirst()
                .ifPresent(flaw -> write(console, save, () -> TraceFile.write(flaw.trace())));
        if (pages != null) {
            pages.writeIndex(formats);
        }
    }

    private static void write(Console console, @Nullable String file, Supplier<String> text) {
        if (file != null) {
            OutputFiles.write(console.path(file), text.get());
        }
    }
}
