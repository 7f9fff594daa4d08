package turnstile.hw;

/** The seeded source of all that is drawn in a timed run. */
public final class Dice implements Choices {
    private final Timing.Cell state;

    Dice(Timing timing) {
        state = timing.allocateCell();
    }

    public void seed(long seed) {
        state.set(seed);
    }

    /** SplitMix64, written out because its state must be copied and its values must be the same on every host. */
    @Override
    public int between(int low, int high) {
        long z = state.add(0x9E3779B97F4A7C15L);
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        z ^= z >>> 31;
        return (int) (low + (((z >>> 32) * ((long) high - low + 1)) >>> 32));
    }
}
