package turnstile.lang;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Program;
import turnstile.isa.asm.Assembler;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;
import turnstile.isa.source.Typography;
import turnstile.lang.outline.Editable;
import turnstile.lang.turn.Replacement;
import turnstile.lang.turn.TurnCompiler;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Unit;

/** Loads a .turn or .asm program. Whatever is wrong with it comes back as an {@link InputException}. */
public final class Loader {
    private Loader() {}

    public static Program load(Path file, LoadOptions options) {
        return open(file, options).compile(Map.of());
    }

    /** Reads the file once, to be compiled as it is and with changes. */
    public static Editable open(Path file, LoadOptions options) {
        return open(SourceReader.read(file), folderOf(file), options);
    }

    public static Editable open(SourceFile source, @Nullable Path folder, LoadOptions options) {
        return edited -> load(source, folder, options.withEdits(edited));
    }

    /** Loads a text in memory. Its imports are looked for in the folder, if there is one, and then in the library. */
    public static Program load(SourceFile source, @Nullable Path folder, LoadOptions options) {
        return load(source, folder, options, Map.of());
    }

    /** As the other {@code load}, with more {@code --use} entries whose files are parsed already. */
    public static Program load(
            SourceFile source, @Nullable Path folder, LoadOptions options, Map<String, ParsedFile> parsedUses) {
        if (source.name().toLowerCase(Locale.ROOT).endsWith(".asm")) {
            if (!options.uses().isEmpty() || !parsedUses.isEmpty()) {
                throw new InputException("--use replaces types in .turn programs; it cannot change assembly");
            }
            return Assembler.assemble(source, options.defines());
        }
        List<Decl> declarations = Imports.expand(new ParsedFile(options.parse(source), folder), false, options);
        Map<String, Replacement> uses = new HashMap<>();
        new TreeMap<>(options.uses()).forEach((type, file) -> uses.put(type, replacement(type, file, folder, options)));
        parsedUses.forEach((type, file) -> uses.put(
                type,
                new Replacement(
                        moduleFor(file.module().isEmpty() ? type : file.module(), file.unit()),
                        Imports.expand(file, false, options))));
        return TurnCompiler.compile(source, declarations, options.defines(), uses);
    }

    /** The module that {@code --use} takes from a file: the one named as the type, or else the last. */
    public static Decl.ModuleDef moduleFor(String type, Unit unit) {
        Decl.ModuleDef last = null;
        for (Decl declaration : unit.declarations()) {
            if (declaration instanceof Decl.ModuleDef module) {
                if (module.name().equals(type)) {
                    return module;
                }
                last = module;
            }
        }
        if (last == null) {
            throw new InputException(unit.position(), "this file declares no module to use as '" + type + "'");
        }
        return last;
    }

    /** Reads {@code NAME=VALUE}, as given to {@code -D}. */
    public static Map.Entry<String, Integer> parseDefine(String definition) {
        int equals = definition.indexOf('=');
        if (equals <= 0) {
            throw new InputException("-D " + definition + ": expected NAME=VALUE, as in -D N=3");
        }
        String name = Typography.normalise(definition.substring(0, equals)).strip();
        return Map.entry(name, parseDefineValue(name, definition.substring(equals + 1)));
    }

    /** Reads a whole number, {@code true} or {@code false}. */
    public static int parseDefineValue(String name, String value) {
        String plain = Typography.normalise(value).strip().toLowerCase(Locale.ROOT);
        try {
            return plain.equals("true") ? 1 : plain.equals("false") ? 0 : Integer.parseInt(plain.replace("_", ""));
        } catch (NumberFormatException e) {
            throw new InputException(
                    "-D " + name + "=" + value + ": the value must be a whole number of 32 bits, true or false");
        }
    }

    static Path folderOf(Path file) {
        Path parent = file.getParent();
        return parent != null ? parent : file.getFileSystem().getPath("");
    }

    private static Replacement replacement(
            String type, String name, @Nullable Path programFolder, LoadOptions options) {
        Path path = existing(Path.of(""), name);
        SourceFile bundled = path == null || Files.isDirectory(path) ? Library.find(name) : null;
        if (path == null && bundled == null && programFolder != null) {
            path = existing(programFolder, name);
        }
        ParsedFile file;
        if (bundled != null) {
            file = new ParsedFile(options.parse(bundled), null);
        } else if (path != null) {
            file = new ParsedFile(options.parse(SourceReader.read(path)), folderOf(path));
        } else {
            throw new InputException("--use " + type + "=" + name
                    + ": there is no such file, and no bundled module of that name ('turnstile list' shows the "
                    + "locks and semaphores)");
        }
        return new Replacement(moduleFor(type, file.unit()), Imports.expand(file, bundled != null, options));
    }

    private static @Nullable Path existing(Path folder, String name) {
        try {
            Path path = folder.resolve(name);
            return Files.exists(path) ? path : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }
}
