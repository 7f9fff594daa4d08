package turnstile.shell.grade;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turnstile.grade.Submission;
import turnstile.shell.io.Text;

/** Where {@code --feedback} goes. */
interface FeedbackWriter {
    void add(Feedback feedback);

    /** Called at the end or on Ctrl-C. Returns what the tutor should know. */
    List<String> finish(GradeFormats formats);

    /** The number keeps two students apart whose names differ only in what a file name cannot hold. */
    static Map<String, String> folderNames(List<Submission> submissions) {
        Map<String, String> folders = new HashMap<>();
        submissions.forEach(each -> folders.put(
                each.name(),
                (folders.size() + 1) + "-" + Text.cut(each.name(), 40).replaceAll("[^A-Za-z0-9]+", "-")));
        return folders;
    }
}
