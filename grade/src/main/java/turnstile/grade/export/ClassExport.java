package turnstile.grade.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import turnstile.grade.Submission;
import turnstile.isa.source.InputException;

/** Finds each student's submission in files, folders and zips, as Moodle, ILIAS and Canvas export them. */
public final class ClassExport implements AutoCloseable {
    private static final Pattern MOODLE = Pattern.compile("(.+)_\\d+_assignsubmission_\\w*");
    private static final Pattern ILIAS = Pattern.compile("([^_]+_[^_]+)_.+_\\d+");
    private static final Pattern CANVAS = Pattern.compile("([^_]+)_(?:(?i:late)_)?(\\d+)_\\d+_.+");
    private static final Set<String> LITTER =
            Set.of("__macosx", "thumbs.db", "desktop.ini", "module-info.java", "package-info.java");
    private static final int DEEPEST = 20;

    private final List<Submission> submissions = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final List<Path> scratch = new ArrayList<>();

    public static ClassExport of(List<Path> paths) {
        return collect(export -> paths.forEach(export::add));
    }

    /** Takes everything in the one path as the work of a single student. */
    public static ClassExport ofOneStudent(List<Path> paths) {
        InputException.require(paths.size() == 1, "give one file or folder, with the work of one student");
        Path path = paths.get(0);
        return Files.isDirectory(path)
                ? collect(export -> export.addStudent(nameOf(path), filesBelow(path, 0), path))
                : of(paths);
    }

    private static ClassExport collect(Consumer<ClassExport> adding) {
        ClassExport export = new ClassExport();
        try {
            adding.accept(export);
            InputException.require(!export.submissions.isEmpty(), "found no .turn or .java file to grade");
            return export;
        } catch (RuntimeException e) {
            export.close();
            throw e;
        }
    }

    /** In a fixed order, with names that differ. */
    public List<Submission> submissions() {
        return submissions;
    }

    private void add(Path path) {
        InputException.require(Files.exists(path), path + ": there is no such file or folder");
        if (Files.isDirectory(path)) {
            addClass(path, 0);
        } else if (isZip(path)) {
            Path folder = newScratch();
            Unzipper.unpackExport(path, folder);
            addClass(folder, 0);
        } else {
            Matcher canvas = CANVAS.matcher(nameOf(path));
            addStudent(
                    canvas.matches() ? canvas.group(1) : nameOf(path),
                    List.of(path),
                    Objects.requireNonNull(path.toAbsolutePath().getParent()));
        }
    }

    private void addClass(Path folder, int depth) {
        List<Path> children = children(folder);
        Map<String, List<Path>> loose = new LinkedHashMap<>();
        boolean wrapper = children.stream()
                        .filter(child -> Files.isDirectory(child) || isSource(child) || isZip(child))
                        .count()
                == 1;
        for (Path child : children) {
            Matcher canvas = CANVAS.matcher(nameOf(child));
            if (!Files.isDirectory(child)) {
                if (canvas.matches() || isSource(child) || isZip(child)) {
                    loose.computeIfAbsent(
                                    canvas.matches() ? canvas.group(1) + "_" + canvas.group(2) : nameOf(child),
                                    key -> new ArrayList<>())
                            .add(child);
                }
            } else if (studentOf(child).isEmpty() && depth < DEEPEST && (wrapper || holdsStudents(child))) {
                addClass(child, depth + 1);
            } else {
                addStudent(studentOf(child).orElse(nameOf(child)), filesBelow(child, 0), child);
            }
        }
        loose.forEach((key, files) ->
                addStudent(key.equals(nameOf(files.get(0))) ? key : key.replaceFirst("_\\d+$", ""), files, folder));
    }

    private static boolean holdsStudents(Path folder) {
        return children(folder).stream()
                .anyMatch(child -> Files.isDirectory(child) && studentOf(child).isPresent());
    }

    private static Optional<String> studentOf(Path folder) {
        Matcher moodle = MOODLE.matcher(nameOf(folder));
        Matcher ilias = ILIAS.matcher(nameOf(folder));
        return moodle.matches()
                ? Optional.of(moodle.group(1))
                : ilias.matches() ? Optional.of(ilias.group(1).replace('_', ' ')) : Optional.empty();
    }

    private void addStudent(String wanted, List<Path> files, Path folder) {
        String name = wanted;
        for (int count = 2; !names.add(name); count++) {
            name = wanted + " (" + count + ")";
        }
        List<Path> sources = files.stream().filter(ClassExport::isSource).toList();
        Optional<Path> zip = files.stream().filter(ClassExport::isZip).findFirst();
        if (!sources.isEmpty() || zip.isEmpty()) {
            submissions.add(new Submission(name, sources, folder, null));
            return;
        }
        Path unpacked = newScratch();
        try {
            Unzipper.unpackSubmission(zip.get(), unpacked);
            submissions.add(new Submission(
                    name,
                    filesBelow(unpacked, 0).stream()
                            .filter(ClassExport::isSource)
                            .toList(),
                    unpacked,
                    null));
        } catch (InputException e) {
            submissions.add(new Submission(name, List.of(), unpacked, e.getMessage()));
        }
    }

    private static List<Path> filesBelow(Path folder, int depth) {
        return children(folder).stream()
                .flatMap(child -> !Files.isDirectory(child)
                        ? Stream.of(child)
                        : depth < DEEPEST ? filesBelow(child, depth + 1).stream() : Stream.of())
                .toList();
    }

    /** Without litter, and without links, which could lead to another student's files. */
    private static List<Path> children(Path folder) {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(child -> !Files.isSymbolicLink(child)
                            && !nameOf(child).startsWith(".")
                            && !LITTER.contains(lowerName(child)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException("cannot read the folder " + folder);
        }
    }

    static boolean isSource(Path file) {
        return lowerName(file).endsWith(".turn") || lowerName(file).endsWith(".java");
    }

    static boolean isZip(Path file) {
        return lowerName(file).endsWith(".zip");
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static String lowerName(Path path) {
        return nameOf(path).toLowerCase(Locale.ROOT);
    }

    private synchronized Path newScratch() {
        try {
            scratch.add(Files.createTempDirectory("turnstile-"));
            return scratch.get(scratch.size() - 1);
        } catch (IOException e) {
            throw new InputException("cannot make a temporary folder to unpack into: " + e.getMessage());
        }
    }

    /** Removes what was unpacked. */
    @Override
    public synchronized void close() {
        for (Path folder : scratch) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            } catch (IOException e) {
                // A leftover in the temporary folder is no reason to lose the grades.
            }
        }
        scratch.clear();
    }
}
