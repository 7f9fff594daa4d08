package turnstile.shell.grade;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turnstile.grade.Assignment;
import turnstile.grade.Grade;
import turnstile.grade.export.ClassExport;
import turnstile.isa.source.InputException;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
import turnstile.shell.report.Json;

/** Takes grades as they come in and reports them once: at the end, or on Ctrl-C those that are finished. */
final class Batch {
    private static final long WRITE_EVERY_NANOS = 5_000_000_000L;
    private static final int BAR = 30;

    private final Console console;
    private final Assignment assignment;
    private final ClassExport export;
    private final GradeFiles files;
    private final boolean json;
    private final Map<String, Grade> finished = new HashMap<>();
    private long lastWritten = System.nanoTime();

    /** Workers go on after Ctrl-C while their files are removed, so what they say from then on is worthless. */
    private volatile boolean over;

    private boolean reported;

    Batch(Console console, Assignment assignment, ClassExport export, GradeFiles files, boolean json) {
        this.console = console;
        this.assignment = assignment;
        this.export = export;
        this.files = files;
        this.json = json;
    }

    synchronized void add(Grade grade) {
        if (over) {
            return;
        }
        files.addFeedback(new Feedback(grade, export.submission(grade.name()), assignment));
        finished.put(grade.name(), grade);
        int all = export.submissions().size();
        console.status("[" + Text.padRight("#".repeat(BAR * finished.size() / all), BAR) + "] " + finished.size()
                + " of " + all);
        if (System.nanoTime() - lastWritten > WRITE_EVERY_NANOS) {
            files.writeSummaries(console, soFar());
            lastWritten = System.nanoTime();
        }
    }

    void interrupt() {
        // Set before the lock is asked for, which busy workers could otherwise keep for long.
        over = true;
        try {
            report();
        } catch (InputException | UncheckedIOException e) {
            console.lastWords("turnstile: " + e.getMessage());
        }
    }

    synchronized void report() {
        if (reported) {
            return;
        }
        reported = true;
        GradeFormats formats = soFar();
        int all = export.submissions().size();
        // The files come first, since a closed pipe must not cost them.
        List<String> warnings = files.finish(console, formats);
        if (finished.size() < all) {
            console.error("turnstile: interrupted after " + finished.size() + " of " + all + " submissions");
        }
        if (json) {
            Json.print(console, formats.json());
        } else if (all == 1 && !finished.isEmpty()) {
            formats.feedback(formats.grades().get(0)).print(console);
        } else {
            formats.printTable(console);
        }
        export.leftOut().forEach(each -> console.error("turnstile: left out " + each));
        warnings.forEach(warning -> console.error("turnstile: " + warning));
        console.flush();
    }

    private GradeFormats soFar() {
        return new GradeFormats(
                assignment,
                export,
                export.submissions().stream()
                        .map(submission -> finished.get(submission.name()))
                        .filter(Objects::nonNull)
                        .toList());
    }
}
