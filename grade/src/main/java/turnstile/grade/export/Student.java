package turnstile.grade.export;

/**
 * A student, or a group, as the platform knows them.
 *
 * @param name as the export has it, so two students may share it
 * @param id the platform's id, or empty
 * @param feedbackPrefix what goes before a file's name in a zip of feedback; empty if the platform takes none
 */
public record Student(Platform platform, String name, String id, String feedbackPrefix) {
    static Student named(String name) {
        return new Student(Platform.NONE, name, "", "");
    }

    /** Equal for all the files and folders of one student in an export. */
    String key() {
        // A Moodle group's id may be some participant's too.
        return platform + "/" + id + "/" + (id.isEmpty() || platform == Platform.MOODLE ? name : "");
    }
}
