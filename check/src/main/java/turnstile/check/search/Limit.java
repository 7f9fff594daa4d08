package turnstile.check.search;

/**
 * Why a search stopped before it had seen every state.
 *
 * @param word for {@link Kind#GROWTH}, the index in the state of a word that keeps taking new values; else -1
 */
public record Limit(Kind kind, int word) {
    /** The reasons. */
    public enum Kind {
        /** It had found all that it looked for. */
        SATISFIED,
        STATES,
        TIME,
        MEMORY,
        CANCELLED,
        /** One step has more outcomes than can be listed. */
        CHOICES,
        /** The state space looks infinite, and no limit was given. */
        GROWTH,
        /** It had found a violation and gone on for long enough, and no limit was given. */
        PATIENCE
    }

    public static Limit of(Kind kind) {
        return new Limit(kind, -1);
    }
}
