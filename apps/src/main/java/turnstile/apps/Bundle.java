package turnstile.apps;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;

/** Reads the files that are packed into the jar. */
public final class Bundle {
    /** A line of an index: something bundled, and what it is about. */
    public record Entry(String topic, String name, String summary) {}

    private Bundle() {}

    /** The file at a path below {@code /turnstile/}, known to the user as {@code name}. */
    public static Optional<SourceFile> read(String path, String name) {
        if (!path.matches("[\\w-]+(/[\\w-]+)*\\.\\w+")) {
            return Optional.empty();
        }
        try (InputStream in = Bundle.class.getResourceAsStream("/turnstile/" + path)) {
            return in == null ? Optional.empty() : Optional.of(SourceReader.decode(name, in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The {@code index.txt} of a folder: {@code # topic} lines, each followed by lines of a name and a summary. */
    public static List<Entry> index(String folder) {
        List<Entry> entries = new ArrayList<>();
        String topic = "";
        for (String line :
                read(folder + "/index.txt", "index.txt").orElseThrow().lines()) {
            if (line.startsWith("# ")) {
                topic = line.substring(2);
            } else if (!line.isEmpty()) {
                int space = line.indexOf(' ');
                entries.add(new Entry(
                        topic, line.substring(0, space), line.substring(space).strip()));
            }
        }
        return entries;
    }
}
