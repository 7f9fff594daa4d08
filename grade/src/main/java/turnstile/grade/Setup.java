package turnstile.grade;

/**
 * How a harness is set up for one search.
 *
 * @param calls how many there are in all, or {@link #ANY_NUMBER}
 * @param backlog how far the harness may run ahead with calls that never wait, such as ups
 */
public record Setup(int threads, int calls, int initial, int backlog, Use use) {
    static final int ANY_NUMBER = 0;

    /** What the threads do with the submission. */
    public enum Use {
        CALLS,
        /** The same, after a second instance has been made and used. */
        BESIDE_ANOTHER,
        /** They enter and leave for ever. */
        AS_LOCK
    }

    static Setup of(Assignment.Size size, int initial) {
        return new Setup(size.threads(), size.calls(), initial, size.calls(), Use.CALLS);
    }

    Setup withCalls(int number) {
        return new Setup(threads, number, initial, backlog, use);
    }

    Setup with(Use other) {
        return new Setup(threads, calls, initial, backlog, other);
    }
}
