package turnstile.check.story;

/** The four requirements for a solution of the critical-region problem, as Burgard's lecture numbers them. */
public enum Requirement {
    EXCLUSION("no two processes are inside at once"),
    ANY_SPEED("nothing may depend on speeds or on the number of cores"),
    NO_BLOCKING_FROM_OUTSIDE("a process outside its critical region blocks nobody"),
    FINITE_WAITING("nobody waits for ever to enter");

    private final String wording;

    Requirement(String wording) {
        this.wording = wording;
    }

    public int number() {
        return ordinal() + 1;
    }

    public String wording() {
        return wording;
    }
}
