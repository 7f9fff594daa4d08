package turnstile.hw;

/** Counts the cycles and the instructions of a run. */
public final class Clock {
    public static final long NEVER = Long.MAX_VALUE;

    private final Hardware hardware;
    private final Timing.Cell cycles;
    private final Timing.Cell instructions;

    Clock(Hardware hardware, Timing timing) {
        this.hardware = hardware;
        this.cycles = timing.allocateCell();
        this.instructions = timing.allocateCell();
    }

    /** The cycle in progress, counted from 0. It is right in the middle of a burst of instructions too. */
    public long now() {
        return cycles.get() + hardware.cpu().executed();
    }

    public long instructions() {
        return instructions.get();
    }

    public void advance(long byCycles) {
        cycles.add(byCycles);
    }

    public void countInstructions(int executed) {
        instructions.add(executed);
    }
}
