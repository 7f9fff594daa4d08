package turnstile.check.search;

/** What an edge of the state graph says, packed in an int: the number of its move above these flags. */
public final class Label {
    public static final int NOT_ALLOWED = -1;

    /** A fair run cannot put this move off for ever. */
    public static final int OWED = 1;
    /** A crash or a spurious wakeup: it may happen, but nobody may count on it. */
    public static final int MISHAP = 1 << 1;
    /** An assertion fails or a fault occurs. The edge leads nowhere. */
    public static final int FAILED = 1 << 2;
    /** An assumption is false. The edge leads nowhere. */
    public static final int CUT = 1 << 3;
    /** A shared word, a kernel object or a device changes. */
    public static final int CHANGED = 1 << 4;

    public static final int ENTERED = 1 << 5;
    /** A process enters the critical region while another is inside. */
    public static final int COLLIDED = 1 << 6;
    /** The step accesses shared state, outside the critical region. */
    public static final int ACCESS = 1 << 7;

    public static final int DOORWAY_BEGUN = 1 << 8;
    public static final int DOORWAY_DONE = 1 << 9;

    // These describe a state.
    public static final int BROKEN = 1 << 10;
    /** Nothing can move, and a process is unfinished. */
    public static final int ALL_ASLEEP = 1 << 11;

    public static final int FINAL_FALSE = 1 << 12;

    /** Two of the moves that can come next have {@link Footprint}s that race. */
    public static final int RACE = 1 << 13;

    /** As RACE, where one of the two accesses is in the middle of an edge, so that the search must look closer. */
    public static final int HIDDEN_RACE = 1 << 14;

    // These describe an edge again.
    /** It has taken one of a few telling values for a random number or the time. */
    public static final int SAMPLED = 1 << 15;

    /** It is CUT because the machine has no room for what the program asks. */
    public static final int EXCEEDED = 1 << 16;

    static final int FLAG_BITS = 17;

    private Label() {}

    public static int of(int move, int flags) {
        return move << FLAG_BITS | flags;
    }

    public static int move(int label) {
        return label >>> FLAG_BITS;
    }

    static int flags(int label) {
        return label & ((1 << FLAG_BITS) - 1);
    }

    public static boolean has(int label, int anyOfFlags) {
        return (label & anyOfFlags) != 0;
    }

    static boolean leadsNowhere(int label) {
        return has(label, FAILED | CUT | BROKEN);
    }
}
