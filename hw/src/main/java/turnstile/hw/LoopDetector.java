package turnstile.hw;

import java.util.Arrays;

/**
 * Notices that a task which runs alone has come back to the same context with the memory unchanged, and so may
 * go round for ever. It compares with one earlier context, renewed at doubling intervals (Brent's method).
 */
final class LoopDetector {
    /** Most atomic blocks end within this many instructions, and need no detector. */
    static final int PATIENCE = 64;

    private final Hardware hardware;
    private final int from;
    private final int to;
    private int[] earlier = new int[0];
    private long changesThen;
    private int looks;

    LoopDetector(Hardware hardware, int pid) {
        this.hardware = hardware;
        this.from = hardware.contexts().base(pid);
        this.to = from + hardware.contexts().width();
    }

    boolean isBackWhereItWas() {
        int[] words = hardware.state().words;
        long changes = hardware.memory().changes();
        if (changes == changesThen && Arrays.equals(earlier, 0, earlier.length, words, from, to)) {
            return true;
        }
        if (Integer.bitCount(++looks) == 1) {
            earlier = Arrays.copyOfRange(words, from, to);
            changesThen = changes;
        }
        return false;
    }
}
