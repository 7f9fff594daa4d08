package turnstile.isa;

/** A claim about the shared state: code that only reads, and ends in HALT if it is true and in FAIL if not. */
public record Claim(Kind kind, int entry) {
    /** Of which states it is claimed. */
    public enum Kind {
        /** Of every state. */
        INVARIANT,
        /** Of each state in which the run is over. */
        FINAL,
        /** Of at least one state. */
        POSSIBLE
    }
}
