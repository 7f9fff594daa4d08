package turnstile.lang;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turnstile.isa.Program;
import turnstile.isa.asm.Disassembler;
import turnstile.isa.source.SourceFile;

/** Short ways for tests to compile a text and look at the result. */
public final class Programs {
    private Programs() {}

    public static Program compile(String text) {
        return compile(text, LoadOptions.NONE);
    }

    public static Program compile(String text, LoadOptions options) {
        return Loader.load(new SourceFile("t.turn", text), null, options);
    }

    /** The instructions and labels on one line, without comments. */
    public static String code(Program program) {
        return Disassembler.listing(program)
                .lines()
                .filter(line -> !line.isEmpty() && !line.startsWith("."))
                .map(line -> line.replaceAll(" *//.*", "").strip())
                .collect(Collectors.joining("; "))
                .replace(":; ", ": ");
    }

    /** The example programs that have processes. */
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/programs"))) {
            return files.filter(file -> !file.endsWith("spin-lock.turn"))
                    .sorted()
                    .toList();
        }
    }
}
