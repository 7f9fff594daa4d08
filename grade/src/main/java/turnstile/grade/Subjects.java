package turnstile.grade;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turnstile.grade.java.JavaSubmission;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;

/** Reads a submission's files, and finds in them what could be graded. */
final class Subjects {
    private static final int MOST_FILES = 50;

    private Subjects() {}

    /** One, or several if the names leave open which class or which method is meant. */
    static List<Subject> in(Submission submission, Assignment assignment, Map<String, String> chosen) {
        List<Path> files = submission.files();
        InputException.require(
                !files.isEmpty(),
                Objects.requireNonNullElse(submission.problem(), "there is no .turn or .java file in this submission"));
        InputException.require(files.size() <= MOST_FILES, "a submission has at most " + MOST_FILES + " source files");
        List<SourceFile> sources =
                files.stream().map(file -> read(file, submission.folder())).toList();
        List<SourceFile> java = sources.stream()
                .filter(file -> file.language() == SourceFile.Language.JAVA)
                .toList();
        return java.isEmpty()
                ? TurnSubject.in(submission, sources, assignment, chosen.getOrDefault(JavaSubmission.CLASS, ""))
                : JavaSubject.in(java, assignment, chosen);
    }

    /** Named from the submission's folder, so that no report depends on where it was unpacked. */
    private static SourceFile read(Path file, Path folder) {
        String name = folder.toAbsolutePath()
                .relativize(file.toAbsolutePath())
                .toString()
                .replace('\\', '/');
        try {
            return new SourceFile(name, SourceReader.read(file).text());
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replace(file.toString(), name));
        }
    }
}
