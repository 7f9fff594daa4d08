package turnstile.apps;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turnstile.isa.source.SourceFile;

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

    /** The program's text with the library's files in place of its imports, so that it can be read and changed whole. */
    public static String withImports(SourceFile program) {
        return Pattern.compile("(?m)^import \"(.*)\";\n")
                .matcher(program.text())
                .replaceAll(line -> Matcher.quoteReplacement(
                        module(line.group(1)).map(SourceFile::text).orElse(line.group())));
    }
}
