package turnstile.check.twins;

import java.util.Arrays;
import java.util.BitSet;

/** Which pid the thread in each seat has, for one run of the real machine. */
final class Seating {
    final int[] pidAt;
    final int[] seatOf;

    /** The pids that might as well be in another seat. A step that depends on one of them is void. */
    private final BitSet undecided;

    Seating(int[] pidAt, BitSet undecided) {
        this.pidAt = pidAt;
        this.undecided = undecided;
        this.seatOf = new int[pidAt.length];
        for (int seat = 0; seat < pidAt.length; seat++) {
            seatOf[pidAt[seat]] = seat;
        }
    }

    /** Supposes only that the thread in this seat has that pid. */
    static Seating supposing(int seat, int pid, int processes) {
        int[] pids = new int[processes];
        Arrays.setAll(pids, each -> each == seat ? pid : each == pid ? seat : each);
        BitSet others = new BitSet();
        others.set(0, processes);
        others.clear(pid);
        return new Seating(pids, others);
    }

    boolean isUndecided(int pid) {
        return undecided.get(pid);
    }
}
