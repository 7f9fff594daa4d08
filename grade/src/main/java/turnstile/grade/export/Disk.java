package turnstile.grade.export;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import turnstile.isa.source.InputException;

/** Lists files and folders on disk. */
final class Disk {
    private Disk() {}

    /** A path that the user gave, which may be a link. */
    static Entry read(Path path) {
        return read(path, 0);
    }

    private static Entry read(Path path, int depth) {
        String name = nameOf(path);
        if (depth > 0 && Files.isSymbolicLink(path)) {
            // It could lead to another student's files.
            return Entry.refused(name, "it is a link");
        }
        if (Files.isDirectory(path)) {
            return depth < Entry.DEEPEST ? folder(path, depth) : Entry.refused(name, "it lies too deep");
        }
        return depth > 0 && Files.exists(path) && !Files.isRegularFile(path)
                ? Entry.refused(name, "it is no ordinary file")
                : Entry.file(name, () -> Files.newInputStream(path));
    }

    /** A folder that cannot be listed stops the grading, since it may hide any number of students. */
    private static Entry folder(Path path, int depth) {
        Entry folder = Entry.folder(nameOf(path));
        try (Stream<Path> all = Files.list(path)) {
            all.filter(child -> !Entry.isLitter(nameOf(child))).forEach(child -> folder.add(read(child, depth + 1)));
            return folder;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot read the folder " + path);
        }
    }

    /** The neighbours whose names say that they are some student's. */
    static List<Path> labelledBeside(Path file) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(each -> Label.of(Entry.refused(nameOf(each), "")).isPresent())
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot read the folder " + folder);
        }
    }

    static String nameOf(Path path) {
        Path whole = path.toAbsolutePath().normalize();
        String name = Objects.toString(whole.getFileName(), "/");
        if (name.indexOf('\uFFFD') < 0 && name.indexOf('?') < 0) {
            return name;
        }
        // The locale cannot spell the name, but a URI has its bytes. Escapes keep those apart that are not UTF-8.
        String decoded = lastPart(whole.toUri().getPath());
        return decoded.indexOf('\uFFFD') < 0
                ? decoded
                : lastPart(whole.toUri().getRawPath()).replace("%20", " ");
    }

    private static String lastPart(String path) {
        String bare = CharMatcher.is('/').trimTrailingFrom(path);
        return bare.substring(bare.lastIndexOf('/') + 1);
    }

    /** Without the path, which may be that of a temporary file. */
    static String reason(IOException e) {
        return e instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(e.getMessage(), "it is cut short");
    }
}
