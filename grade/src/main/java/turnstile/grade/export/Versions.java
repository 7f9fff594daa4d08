package turnstile.grade.export;

import com.google.common.collect.Multimaps;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sees through the names that platforms give to a file that is uploaded again, or late. */
final class Versions {
    private static final Pattern ILIAS_REPEAT = Pattern.compile("(?s)(.+) \\((\\d{1,6})\\)(\\.[^ ]+)");
    private static final Pattern ILIAS_LATE = Pattern.compile("(?s).+? - (.+)");
    private static final Pattern CANVAS_REPEAT = Pattern.compile("(?s)(.+)-\\d+(\\.[^.]+)");

    private Versions() {}

    /** What the student may have called a file that the platform calls so. */
    static String original(Platform platform, String name) {
        if (platform == Platform.ILIAS) {
            return without(ILIAS_LATE, "$1", without(ILIAS_REPEAT, "$1$3", name));
        }
        return platform.isCanvas() ? without(CANVAS_REPEAT, "$1$2", name) : name;
    }

    private static String without(Pattern addition, String rest, String name) {
        Matcher matcher = addition.matcher(name);
        return matcher.matches() ? matcher.replaceFirst(rest) : name;
    }

    /** ILIAS keeps every upload of a file. Maps each that was replaced to the last one. */
    static Map<Entry, Entry> replaced(Platform platform, List<Entry> files) {
        Map<Entry, Entry> replaced = new HashMap<>();
        if (platform != Platform.ILIAS) {
            return replaced;
        }
        List<Entry> uploads = files.stream()
                .filter(file -> file.isSource() || file.isArchive())
                .toList();
        Multimaps.index(uploads, file -> original(platform, file.name()))
                .asMap()
                .forEach((name, versions) -> {
                    // Without the bare name, "Task 1 - Sem.java" and "Task 2 - Sem.java" are two files.
                    if (versions.stream().anyMatch(file -> file.name().equals(name))) {
                        Entry last = Collections.max(
                                versions, Comparator.comparing(Versions::isLate).thenComparing(Versions::number));
                        versions.stream().filter(file -> !file.equals(last)).forEach(file -> replaced.put(file, last));
                    }
                });
        return replaced;
    }

    private static boolean isLate(Entry file) {
        return ILIAS_LATE.matcher(file.name()).matches();
    }

    private static int number(Entry file) {
        Matcher repeat = ILIAS_REPEAT.matcher(file.name());
        return repeat.matches() ? Integer.parseInt(repeat.group(2)) : 1;
    }
}
