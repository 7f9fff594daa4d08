package turnstile.lang;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Unit;

/** Puts the declarations of imported files in place of the imports. Each file comes in once. */
final class Imports {
    private static final int MOST_BYTES = 2 * Limits.FILE_BYTES;

    /** A file being read. {@code identity} is the same however it was reached; a bundled one has no folder. */
    private record Importer(
            String identity, Unit unit, @Nullable Path folder, boolean bundled) {
        String name() {
            return unit.position().file().name();
        }
    }

    private final LoadOptions options;
    private final @Nullable Path root;
    private final Set<String> seen = new HashSet<>();
    private final List<Importer> chain = new ArrayList<>();
    private final List<Decl> declarations = new ArrayList<>();
    private long bytes;

    private Imports(LoadOptions options) {
        this.options = options;
        this.root = options.importRoot();
    }

    static List<Decl> expand(ParsedFile file, boolean bundled, LoadOptions options) {
        Imports imports = new Imports(options);
        String name = file.unit().position().file().name();
        String identity = bundled ? "library:" + name : identityOf(name, file.folder());
        imports.include(new Importer(identity, file.unit(), file.folder(), bundled));
        return List.copyOf(imports.declarations);
    }

    private static String identityOf(String name, @Nullable Path folder) {
        try {
            return folder == null
                    ? ""
                    : folder.resolve(String.valueOf(Path.of(name).getFileName()))
                            .toRealPath()
                            .toString();
        } catch (IOException | InvalidPathException notOnDisk) {
            return "";
        }
    }

    private void include(Importer file) {
        seen.add(file.identity());
        chain.add(file);
        for (Decl declaration : file.unit().declarations()) {
            if (declaration instanceof Decl.Import request) {
                follow(request, file);
            } else {
                declarations.add(declaration);
            }
        }
        chain.remove(chain.size() - 1);
    }

    private void follow(Decl.Import request, Importer from) {
        String path = request.path().replace('\\', '/');
        Path file = from.folder() == null ? null : beside(from.folder(), path, request);
        if (file != null) {
            String identity = confined(file, request).toString();
            if (isNew(identity, request)) {
                include(new Importer(identity, parse(read(file, request), request), Loader.folderOf(file), false));
            }
            return;
        }
        SourceFile bundled = from.bundled() ? Library.read(Library.normalise(from.name() + "/../" + path)) : null;
        bundled = bundled != null ? bundled : Library.read(Library.normalise(path));
        if (bundled == null) {
            SourceFile meant = Library.find(path);
            throw new InputException(
                    request.position(),
                    "cannot find \"" + path + "\" beside this file or in the bundled library"
                            + (meant == null ? "" : "; did you mean \"" + meant.name() + "\"?"));
        }
        if (isNew("library:" + bundled.name(), request)) {
            include(new Importer("library:" + bundled.name(), parse(bundled, request), null, true));
        }
    }

    /** The file, if it exists. A path outside the root is refused first, so that nobody can probe for files. */
    private @Nullable Path beside(Path folder, String path, Decl.Import request) {
        try {
            Path file = folder.resolve(path);
            if (root != null && !folder.toRealPath().resolve(path).normalize().startsWith(root.toRealPath())) {
                if (Library.read(Library.normalise(path)) != null) {
                    return null;
                }
                throw outside(request);
            }
            return Files.exists(file) ? file : null;
        } catch (InvalidPathException | IOException noSuchPath) {
            return null;
        }
    }

    private Path confined(Path file, Decl.Import request) {
        try {
            Path real = file.toRealPath();
            if (root != null && !real.startsWith(root.toRealPath())) {
                throw outside(request);
            }
            if (!Files.isRegularFile(real)) {
                throw new InputException(
                        request.position(),
                        "\"" + request.path() + "\" is "
                                + (Files.isDirectory(real) ? "a folder, not a file" : "not an ordinary file"));
            }
            return real;
        } catch (IOException e) {
            throw new InputException(request.position(), "cannot read \"" + request.path() + "\"");
        }
    }

    private static InputException outside(Decl.Import request) {
        return new InputException(
                request.position(),
                "a submission cannot import \"" + request.path() + "\", which lies outside its own folder");
    }

    /** Whether the file is yet to be read. Refuses one that is being read. */
    private boolean isNew(String identity, Decl.Import request) {
        for (int i = 0; i < chain.size(); i++) {
            if (chain.get(i).identity().equals(identity)) {
                String cycle = chain.stream().skip(i).map(Importer::name).collect(Collectors.joining(" -> "));
                throw new InputException(
                        request.position(),
                        "import cycle: " + cycle + " -> " + chain.get(i).name());
            }
        }
        if (chain.size() > Limits.NESTING) {
            throw new InputException(
                    request.position(), "imports are nested too deeply; the limit is " + Limits.NESTING + " levels");
        }
        return !seen.contains(identity);
    }

    private static SourceFile read(Path file, Decl.Import request) {
        try {
            return SourceReader.read(file);
        } catch (InputException e) {
            throw new InputException(request.position(), "cannot import " + e.getMessage());
        }
    }

    private Unit parse(SourceFile source, Decl.Import request) {
        bytes += source.text().length();
        if (bytes > MOST_BYTES) {
            throw new InputException(
                    request.position(),
                    "the imported files are too large; the limit is " + (MOST_BYTES >> 20) + " MiB in all");
        }
        return options.parse(source);
    }
}
