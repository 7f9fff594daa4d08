package turnstile.grade.export;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a platform has written into the name of a file or folder.
 *
 * @param ownName the name that the student gave the file; empty for a folder
 */
record Label(Student student, String ownName) {
    private static final Pattern MOODLE = Pattern.compile(
            "(?s)(?<prefix>(?<name>.*?)(?:_(?<id>\\d+))?)_assignsubmission_[a-z0-9]*(?<tail>_(?<file>.*))?");

    /** Bytes that are not ASCII have become underscores, so either name may be empty. */
    private static final Pattern ILIAS = Pattern.compile("(?<all>(?<last>[^_]*)_(?<first>[^_]*)_.+)_(?<id>[1-9]\\d*)");

    private static final String CANVAS_FILE = "_(?:(?<fileId>[1-9]\\d*_)(?<file>.+)|(?<page>text|link)\\.html)";
    private static final Pattern ANONYMOUS_CANVAS =
            Pattern.compile("(?s)(?<prefix>(?:LATE_)?(?<name>anon_(?<id>[A-Za-z0-9]+)))" + CANVAS_FILE);

    /** A short number before two long ones ends the name, as in {@code team_1_5501_9001_sem.turn}. */
    private static final Pattern CANVAS = Pattern.compile("(?s)(?<prefix>(?<name>.*?(?:_\\d\\d?(?=_\\d{3,}_\\d{3,}_))?)"
            + "_(?:(?i:late)_)?(?<id>[1-9]\\d*))" + CANVAS_FILE);

    /** What the name alone suggests. Whether it is so depends on the rest of the export. */
    static Optional<Label> of(Entry entry) {
        return moodle(entry)
                .or(() -> entry.isFolder()
                        ? ilias(entry.name())
                        : canvas(Platform.ANONYMOUS_CANVAS, ANONYMOUS_CANVAS.matcher(entry.name()))
                                .or(() -> canvas(Platform.CANVAS, CANVAS.matcher(entry.name()))));
    }

    private static Optional<Label> moodle(Entry entry) {
        Matcher name = MOODLE.matcher(entry.name());
        if (!name.matches()) {
            return Optional.empty();
        }
        // Feedback goes back in the form that this version of Moodle wrote.
        String form = !entry.isFolder() ? "_" : name.group("tail") == null ? "/" : "_/";
        Student student = new Student(
                Platform.MOODLE,
                name.group("name"),
                part(name, "id"),
                name.group("prefix") + "_assignsubmission_file" + form);
        return Optional.of(new Label(student, entry.isFolder() ? "" : part(name, "file")));
    }

    private static Optional<Label> ilias(String folder) {
        Matcher name = ILIAS.matcher(folder);
        if (!name.matches()) {
            return Optional.empty();
        }
        String words = name.group("last").isEmpty() || name.group("first").isEmpty()
                ? name.group("all").replaceAll("_+", " ").strip()
                : name.group("last") + " " + name.group("first");
        return Optional.of(
                new Label(new Student(Platform.ILIAS, words, name.group("id"), "multi_feedback/" + folder + "/"), ""));
    }

    private static Optional<Label> canvas(Platform platform, Matcher name) {
        if (!name.matches()) {
            return Optional.empty();
        }
        // Canvas finds the student by the id of a file that they handed in.
        boolean isUpload = name.group("fileId") != null;
        String prefix = isUpload ? name.group("prefix") + "_" + name.group("fileId") : "";
        return Optional.of(new Label(
                new Student(platform, name.group("name"), name.group("id"), prefix),
                isUpload ? name.group("file") : name.group("page") + ".html"));
    }

    private static String part(Matcher name, String group) {
        return Objects.requireNonNullElse(name.group(group), "");
    }

    Platform platform() {
        return student.platform();
    }

    /** The files that the entry of this name stands for, as the student called them. */
    List<Entry> filesOf(Entry entry) {
        if (Entry.isLitter(ownName)) {
            return List.of();
        }
        return entry.isFolder() ? entry.children() : List.of(ownName.isEmpty() ? entry : entry.renamed(ownName));
    }
}
