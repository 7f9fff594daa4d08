package turnstile.grade.export;

/** Where a submission was handed in. */
public enum Platform {
    MOODLE,
    ILIAS,
    CANVAS,
    /** Its ids are not those of the gradebook. */
    ANONYMOUS_CANVAS,
    /** Plain files and folders. */
    NONE;

    public boolean isCanvas() {
        return this == CANVAS || this == ANONYMOUS_CANVAS;
    }
}
