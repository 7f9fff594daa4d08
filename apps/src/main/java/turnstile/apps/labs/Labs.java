package turnstile.apps.labs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import turnstile.apps.Bundle;
import turnstile.isa.source.SourceFile;

/** The bundled labs. Each is a script, and the files that its {@code file} lines name. */
public final class Labs {
    private static final String FOLDER = "apps/labs";

    private Labs() {}

    public static List<Bundle.Entry> entries() {
        return Bundle.index(FOLDER);
    }

    public static List<String> names() {
        return entries().stream().map(Bundle.Entry::name).toList();
    }

    public static Optional<SourceFile> script(String lab) {
        return file(lab, lab + ".lab");
    }

    /** The script first. Empty if there is no such lab. */
    public static List<SourceFile> files(String lab) {
        return script(lab).stream()
                .flatMap(script -> Stream.concat(
                        Stream.of(script),
                        script.lines().stream()
                                .filter(line -> line.startsWith("file "))
                                .map(line -> file(lab, line.substring("file ".length()))
                                        .orElseThrow())))
                .toList();
    }

    private static Optional<SourceFile> file(String lab, String name) {
        return Bundle.read(FOLDER + "/" + lab + "/" + name, name);
    }
}
