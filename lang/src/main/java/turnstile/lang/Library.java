package turnstile.lang;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;

/** The bundled .turn modules, by their paths under the library's root. */
final class Library {
    private static final String ROOT = "/turnstile/library/";

    private Library() {}

    /** The path without {@code .} and {@code ..}; empty if it leaves the library. */
    static String normalise(String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : path.split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return "";
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    /** The file at a normalised path. */
    static @Nullable SourceFile read(String path) {
        if (!path.endsWith(".turn") || path.contains("\\") || path.contains("\0")) {
            return null;
        }
        try (InputStream in = Library.class.getResourceAsStream(ROOT + path)) {
            return in == null
                    ? null
                    : SourceReader.decode(path, in.readAllBytes()).from(SourceFile.Origin.LIBRARY);
        } catch (IOException e) {
            throw new InputException("cannot read " + path + " from the bundled library (" + e.getMessage() + ")");
        }
    }

    /** The file that a short name such as {@code peterson} stands for. */
    static @Nullable SourceFile find(String name) {
        for (String folder : List.of("", "locks/", "semaphores/")) {
            SourceFile file = read(normalise(folder + name + (name.endsWith(".turn") ? "" : ".turn")));
            if (file != null) {
                return file;
            }
        }
        return null;
    }
}
