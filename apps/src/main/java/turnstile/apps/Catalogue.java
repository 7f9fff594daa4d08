package turnstile.apps;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import turnstile.hw.source.SourceFile;
import turnstile.hw.source.SourceReader;

/** The bundled programs, listed in {@code programs/index.txt}. */
public final class Catalogue {
    private static final String FOLDER = "/turnstile/apps/programs/";

    private Catalogue() {}

    public static List<String> names() {
        return resource("index.txt").orElseThrow().lines().stream()
                .filter(line -> !line.isBlank())
                .toList();
    }

    public static Optional<SourceFile> find(String name) {
        return names().contains(name) ? resource(name + ".turn") : Optional.empty();
    }

    private static Optional<SourceFile> resource(String file) {
        try (InputStream in = Catalogue.class.getResourceAsStream(FOLDER + file)) {
            return in == null ? Optional.empty() : Optional.of(SourceReader.decode(file, in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
