package turnstile.grade.export;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells the folders of an export from those of its students. Moodle's names are unmistakable, but anybody may call
 * something {@code os_sheet_4_2026}, so a name in the style of ILIAS or Canvas counts only if its neighbours agree.
 */
final class Layout {
    /** Kept, since each level of folders would otherwise double the work. */
    private final Map<Entry, Map<Entry, Label>> known = new HashMap<>();

    /** The children of the folder that a platform has named after students; none if it is no list of students. */
    Map<Entry, Label> labelsIn(Entry folder) {
        Map<Entry, Label> labels = known.get(folder);
        if (labels == null) {
            labels = agreedLabels(folder);
            known.put(folder, labels);
        }
        return labels;
    }

    private Map<Entry, Label> agreedLabels(Entry folder) {
        Map<Entry, Label> labels = new LinkedHashMap<>();
        folder.children().forEach(child -> Label.of(child).ifPresent(label -> labels.put(child, label)));
        List<Entry> ilias = List.copyOf(Maps.filterValues(labels, label -> label.platform() == Platform.ILIAS)
                .keySet());
        if (ilias.stream().allMatch(this::isTitle)) {
            ilias.forEach(labels::remove);
        }
        if (repeatsFileIds(labels.values())) {
            labels.values().removeIf(label -> label.platform().isCanvas());
        }
        if (labels.values().stream().anyMatch(label -> label.platform() == Platform.MOODLE)) {
            labels.entrySet()
                    .removeIf(each -> each.getValue().platform() != Platform.MOODLE
                            && !each.getKey().holdsWork());
            return labels;
        }
        long others = folder.children().stream()
                .filter(child -> !labels.containsKey(child) && child.holdsWork())
                .count();
        boolean agreed = labels.size() > others || (labels.size() == others && others > 1);
        return agreed ? labels : Map.of();
    }

    /** Canvas gives each file a number of its own, so {@code sheet_4_1_ada} and {@code sheet_4_1_bea} are not its. */
    private static boolean repeatsFileIds(Collection<Label> labels) {
        List<String> prefixes = labels.stream()
                .filter(label -> label.platform().isCanvas()
                        && !label.student().feedbackPrefix().isEmpty())
                .map(label -> label.student().feedbackPrefix())
                .toList();
        long distinct = prefixes.stream().distinct().count();
        // A tutor's copy of one file must not change what a whole export is taken for.
        return distinct < prefixes.size() && 3 * distinct <= 2L * prefixes.size();
    }

    /** An assignment's folder has the students two levels down, and a folder that a tutor named has several. */
    boolean isTitle(Entry folder) {
        List<Student> direct =
                labelsIn(folder).values().stream().map(Label::student).toList();
        if (!direct.isEmpty()) {
            return isCertain(direct);
        }
        return folder.children().stream().noneMatch(Entry::isSource)
                && studentsBelow(folder).stream()
                        .anyMatch(student -> !student.platform().isCanvas());
    }

    /** The subfolders that lead to students, such as teams or several exports, and are no students themselves. */
    Map<Entry, List<Student>> branchesOf(Entry folder, Set<Entry> students) {
        Map<Entry, List<Student>> branches = new LinkedHashMap<>();
        int others = 0;
        for (Entry child : folder.children()) {
            List<Student> below = child.isFolder() && !students.contains(child) ? studentsBelow(child) : List.of();
            if (!below.isEmpty()) {
                branches.put(child, below);
            } else if (child.holdsWork()) {
                others++;
            }
        }
        List<String> keys = branches.values().stream()
                .flatMap(below -> below.stream().map(Student::key).distinct())
                .toList();
        if (branches.size() <= others || Set.copyOf(keys).size() < keys.size()) {
            branches.values().removeIf(below -> !isCertain(below));
        }
        return branches;
    }

    List<Student> studentsBelow(Entry folder) {
        Map<Entry, Label> labels = labelsIn(folder);
        List<Student> students = new ArrayList<>();
        labels.values().forEach(label -> students.add(label.student()));
        if (labels.isEmpty()) {
            branchesOf(folder, Set.of()).values().forEach(students::addAll);
        }
        return students;
    }

    private static boolean isCertain(List<Student> students) {
        return students.stream().anyMatch(student -> student.platform() == Platform.MOODLE)
                || students.stream().map(Student::name).distinct().count() > 1;
    }
}
