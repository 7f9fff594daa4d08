package turnstile.grade;

import java.util.BitSet;

/** What the searches have seen a submission do. A criterion that was never put to the test does not hold. */
final class Evidence {
    private final BitSet begun = new BitSet();
    private final BitSet returned = new BitSet();
    private boolean released;

    /** A thread was in the call of this number, and perhaps returned, or became due after having had to wait. */
    void note(int call, boolean returns, boolean isReleased) {
        begun.set(call);
        if (returns) {
            returned.set(call);
        }
        released |= isReleased;
    }

    boolean anyCallBegan() {
        return !begun.isEmpty();
    }

    /** Whether each of so many operations was called, and some call of each came back. */
    boolean allReturned(int operations) {
        return begun.equals(returned) && returned.cardinality() >= operations;
    }

    boolean someoneHadToWait() {
        return released;
    }
}
