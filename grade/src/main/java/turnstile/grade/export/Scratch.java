package turnstile.grade.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;

/** A temporary folder, made when first needed. If it cannot be written the host is at fault, and grading stops. */
public final class Scratch implements AutoCloseable {
    private @Nullable Path root;
    private int count;
    private boolean closed;

    public synchronized Path newFolder() {
        try {
            return Files.createDirectory(newPath());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    synchronized Path newPath() {
        InputException.require(!closed, "interrupted");
        try {
            root = root != null ? root : Files.createTempDirectory("turnstile-");
            return root.resolve(String.valueOf(++count));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Copies at most so many bytes. An {@link IOException} is one of reading. */
    Path copy(InputStream in, long most) throws IOException {
        Path file = newPath();
        long left = most;
        byte[] chunk;
        do {
            chunk = in.readNBytes((int) Math.min(left, 1 << 20));
            append(file, chunk);
            left -= chunk.length;
        } while (chunk.length > 0);
        return file;
    }

    synchronized void append(Path file, byte[] bytes) {
        InputException.require(!closed, "interrupted");
        try {
            Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** False if the file system does not take that name, or has it already. */
    synchronized boolean create(Path file) {
        InputException.require(!closed, "interrupted");
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.createFile(file);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static InputException failure(IOException e) {
        return new InputException("cannot unpack into the temporary folder " + System.getProperty("java.io.tmpdir")
                + ": " + e.getMessage());
    }

    static void delete(Path path) {
        try (Stream<Path> all = Files.walk(path)) {
            all.sorted(Comparator.reverseOrder()).forEach(each -> each.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // A leftover in the temporary folder is no reason to lose the grades.
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (root != null) {
            delete(root);
        }
    }
}
