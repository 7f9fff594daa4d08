package turnstile.apps.assignments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import turnstile.apps.Bundle;
import turnstile.apps.Programs;
import turnstile.grade.Assignment;
import turnstile.grade.AssignmentReader;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;

/** Finds the assignment that a user means: a file, or else a bundled one. */
public final class Assignments {
    private static final String FOLDER = "apps/assignments";

    private static final String SKELETON = "apps/skeleton";

    private Assignments() {}

    public static List<Bundle.Entry> entries() {
        return Bundle.index(FOLDER);
    }

    public static List<String> names() {
        return entries().stream().map(Bundle.Entry::name).toList();
    }

    /** {@code assignment.txt} or {@code solution.turn} of a bundled assignment. */
    public static Optional<SourceFile> file(String assignment, String file) {
        return Bundle.read(FOLDER + "/" + assignment + "/" + file, file);
    }

    /** A small whole assignment for a tutor to change. */
    public static List<SourceFile> skeleton() {
        return Stream.of("assignment.txt", "harness.turn", "solution.turn")
                .map(name -> Bundle.read(SKELETON + "/" + name, name).orElseThrow())
                .toList();
    }

    public static Optional<SourceFile> harness(String file) {
        return file.endsWith("-harness.turn") ? Bundle.read(FOLDER + "/" + file, file) : Optional.empty();
    }

    public static Assignment load(String fileOrName, Path folder) {
        Path file = Programs.resolve(folder, fileOrName);
        if (Files.isRegularFile(file)) {
            Path beside = Objects.requireNonNull(file.toAbsolutePath().getParent());
            SourceFile source = SourceReader.read(file);
            return AssignmentReader.read(
                    ProgramBuilder.nameOf(source), source, name -> harnessBeside(Programs.resolve(beside, name), name));
        }
        SourceFile bundled = file(fileOrName, "assignment.txt")
                .orElseThrow(() -> new InputException("there is no assignment '" + fileOrName + "'"
                        + Names.hint(fileOrName, names()) + " (bundled: " + String.join(", ", names()) + ")"));
        return AssignmentReader.read(fileOrName, bundled, name -> harness(name).orElseThrow());
    }

    private static SourceFile harnessBeside(Path file, String name) {
        return Files.exists(file) ? SourceReader.read(file) : harness(name).orElseGet(() -> SourceReader.read(file));
    }
}
