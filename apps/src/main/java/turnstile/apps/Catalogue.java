package turnstile.apps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import turnstile.isa.source.SourceFile;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Parser;

/** The bundled programs, and the modules of the library that they import. */
public final class Catalogue {
    private static final String FOLDER = "apps/programs";

    private Catalogue() {}

    public static List<Bundle.Entry> entries() {
        return Bundle.index(FOLDER);
    }

    public static List<String> names() {
        return entries().stream().map(Bundle.Entry::name).toList();
    }

    /** The programs that demonstrate a lock of the library. */
    public static List<String> locks() {
        return names().stream()
                .filter(name -> module("locks/" + name + ".turn").isPresent())
                .toList();
    }

    public static Optional<SourceFile> find(String name) {
        String file = name.endsWith(".asm") ? name : name + ".turn";
        return Bundle.read(FOLDER + "/" + file, file);
    }

    public static Optional<SourceFile> module(String path) {
        return Bundle.read("library/" + path, path);
    }

    /**
     * The program's text with the library's files after it, so that it can be read and changed whole. Its own lines keep
     * their numbers, which are those that stories give.
     */
    public static String withImports(SourceFile program) {
        if (program.language() != SourceFile.Language.TURN) {
            return program.text();
        }
        List<String> lines = new ArrayList<>(program.lines());
        for (Decl declaration : Parser.parse(program).declarations()) {
            if (declaration instanceof Decl.Import imported) {
                lines.set(
                        imported.position().line() - 1,
                        "// " + imported.path() + " follows at the end, in place of its import.");
                lines.add("\n// ---- " + imported.path() + ", whose own line numbers 'turnstile show " + imported.path()
                        + "' gives");
                lines.addAll(module(imported.path()).orElseThrow().lines());
            }
        }
        return String.join("\n", lines) + "\n";
    }
}
