package turnstile.lang.java;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;
import turnstile.isa.source.Words;

/**
 * The files of a Java program: those that the user named, and those nearby that declare a class which these mention. So
 * another exercise in the same folder does no harm, even if it is broken or uses the same names.
 */
record JavaSources(List<SourceFile> named, List<SourceFile> files) {
    private static final int MOST_FILES = 2_000;
    private static final int DEEPEST_PACKAGE = 6;
    private static final Pattern OWN_IMPORT = Pattern.compile("\\bimport\\s++(?!javax?\\.|static\\s+java)");
    private static final Pattern NOT_CODE =
            Pattern.compile("//[^\n]*+|/\\*.*?\\*/|\"(?:[^\"\\\\\n]++|\\\\.)*+\"", Pattern.DOTALL);
    private static final Pattern DECLARATION = Pattern.compile("\\b(?:class|interface|enum|record)\\s+(\\w+)");
    private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s+([\\w.]+)\\s*;");
    private static final Pattern MAIN = Pattern.compile("\\bstatic\\b[\\w\\s]*\\bvoid\\s+main\\s*\\(");

    /** A file with what can be told of it without compiling it. */
    private record Sketch(Path path, SourceFile file, String code, String packageName, Set<String> declared) {
        static Sketch of(Path path) {
            SourceFile file = SourceReader.read(path);
            String code = NOT_CODE.matcher(file.text()).replaceAll(" ");
            return new Sketch(
                    path.toAbsolutePath().normalize(),
                    file,
                    code,
                    PACKAGE.matcher(code)
                            .results()
                            .map(found -> found.group(1))
                            .findFirst()
                            .orElse(""),
                    DECLARATION
                            .matcher(code)
                            .results()
                            .map(found -> found.group(1))
                            .collect(Collectors.toSet()));
        }

        boolean isNamed(String type) {
            return ProgramBuilder.nameOf(file).equals(type);
        }

        boolean sees(Sketch other) {
            return other.packageName.equals(packageName)
                    || (!other.packageName.isEmpty() && code.contains(other.packageName + "."));
        }
    }

    static JavaSources find(List<Path> paths, String mainClass) {
        boolean folder = Files.isDirectory(paths.get(0));
        InputException.require(
                paths.size() == 1 || paths.stream().noneMatch(Files::isDirectory),
                "give either one folder or .java files");
        List<Sketch> given = folder ? List.of() : paths.stream().map(Sketch::of).toList();
        List<Sketch> nearby =
                folder ? sketchesIn(paths.get(0), Integer.MAX_VALUE) : besides(paths.get(0), given.get(0));
        List<Sketch> named = folder ? List.of(withMain(nearby, paths.get(0), mainClass)) : given;
        List<Sketch> needed = new ArrayList<>(named);
        for (int i = 0; i < needed.size(); i++) {
            addMentioned(needed.get(i), needed, nearby);
        }
        return new JavaSources(
                named.stream().map(Sketch::file).toList(),
                needed.stream().map(Sketch::file).toList());
    }

    /** From the root of its packages on, if the folders are laid out as those. */
    private static List<Sketch> besides(Path given, Sketch file) {
        Path folder = Objects.requireNonNullElse(given.getParent(), Path.of(""));
        Path packages = Path.of(file.packageName.replace('.', '/'));
        if (file.packageName.isEmpty() || !folder.toAbsolutePath().normalize().endsWith(packages)) {
            List<Sketch> siblings = sketchesIn(folder, 1);
            return siblings.stream()
                            .anyMatch(each -> OWN_IMPORT.matcher(each.code).find())
                    ? sketchesIn(folder, DEEPEST_PACKAGE)
                    : siblings;
        }
        return sketchesIn(folder.resolve("../".repeat(packages.getNameCount())).normalize(), Integer.MAX_VALUE);
    }

    /** A file that cannot be read is left out. If it is needed, the compiler says which class is missing. */
    private static List<Sketch> sketchesIn(Path folder, int depth) {
        List<Sketch> found = new ArrayList<>();
        try (Stream<Path> files = Files.find(
                folder,
                depth,
                (path, attributes) ->
                        attributes.isRegularFile() && path.toString().endsWith(".java"))) {
            files.limit(MOST_FILES).sorted().forEach(path -> new Problems().attempt(() -> found.add(Sketch.of(path))));
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(folder + ": this folder cannot be searched for .java files");
        }
        return found;
    }

    private static Sketch withMain(List<Sketch> all, Path folder, String wanted) {
        List<Sketch> mains =
                all.stream().filter(each -> MAIN.matcher(each.code).find()).toList();
        List<Sketch> fitting = mains.stream()
                .filter(each -> wanted.isEmpty()
                        || each.declared.stream()
                                .anyMatch(type -> ("." + each.packageName + "." + type).endsWith("." + wanted)))
                .toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        String files = Words.list(mains.stream()
                .map(each -> folder.relativize(Path.of(each.file.name())).toString())
                .toList());
        throw new InputException(folder + ": "
                + (all.isEmpty()
                        ? "this is a folder, and there is no .java file in it"
                        : mains.isEmpty()
                                ? "no .java file here has a main"
                                : (fitting.isEmpty()
                                                ? "no class '" + wanted + "' has a main"
                                                : "several classes have a main")
                                        + "; name a file, or a class with --main. There are " + files));
    }

    private static void addMentioned(Sketch user, List<Sketch> needed, List<Sketch> nearby) {
        for (String word : new TreeSet<>(Splitter.onPattern("\\W+").splitToList(user.code))) {
            if (nearby.stream().anyMatch(each -> each.declared.contains(word))
                    && !user.declared.contains(word)
                    && !user.code.matches("(?s).*\\bimport\\s+java\\.[\\w.]*\\." + word + "\\s*;.*")
                    && needed.stream().noneMatch(each -> each.isNamed(word) && user.sees(each))) {
                nearby.stream()
                        .filter(each -> each.declared.contains(word)
                                && user.sees(each)
                                && (each.isNamed(word) || declaresAtTopLevel(each, word)))
                        .min(Comparator.comparing((Sketch each) ->
                                        needed.stream().noneMatch(known -> known.path.equals(each.path)))
                                .thenComparing(each -> !Objects.equals(each.path.getParent(), user.path.getParent()))
                                .thenComparing(each -> !each.isNamed(word)))
                        .filter(each -> needed.stream().noneMatch(known -> known.path.equals(each.path)))
                        .ifPresent(needed::add);
            }
        }
    }

    private static boolean declaresAtTopLevel(Sketch file, String type) {
        return DECLARATION
                .matcher(file.code)
                .results()
                .anyMatch(found -> found.group(1).equals(type)
                        && CharMatcher.is('{').countIn(file.code.substring(0, found.start()))
                                == CharMatcher.is('}').countIn(file.code.substring(0, found.start())));
    }
}
