package turnstile.jdk.util;

import java.util.stream.IntStream;
import turnstile.jdk.Kernel;
import turnstile.jdk.Quiet;

/** With a seed it gives the numbers of the real one. Without, each number is a choice that the machine makes. */
public class TheRandom {
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long MASK = (1L << 48) - 1;
    private static final int STEPS = 1 << 30;

    @Quiet
    private boolean seeded;

    private long seed;

    public TheRandom() {}

    public TheRandom(long seed) {
        this.seeded = true;
        this.seed = (seed ^ MULTIPLIER) & MASK;
    }

    public void setSeed(long newSeed) {
        Kernel.begin();
        seeded = true;
        seed = (newSeed ^ MULTIPLIER) & MASK;
        Kernel.end();
    }

    private int nextBits(int bits) {
        Kernel.begin();
        seed = (seed * MULTIPLIER + 11) & MASK;
        int value = (int) (seed >>> (48 - bits));
        Kernel.end();
        return value;
    }

    public int nextInt() {
        return seeded ? nextBits(32) : (Kernel.draw(STEPS) - STEPS / 2) * 3;
    }

    /** The real one draws again about once in 2^31 / bound times, which would make the number steer. */
    public int nextInt(int bound) {
        if (bound <= 0) {
            throw new IllegalArgumentException("bound must be positive");
        } else if (!seeded) {
            return Kernel.draw(bound);
        }
        return (bound & (bound - 1)) == 0 ? (int) ((bound * (long) nextBits(31)) >> 31) : nextBits(31) % bound;
    }

    public int nextInt(int origin, int bound) {
        if (origin >= bound) {
            throw new IllegalArgumentException("bound must be greater than origin");
        }
        int range = bound - origin;
        return origin
                + (!seeded
                        ? Kernel.draw(range)
                        : (range & (range - 1)) == 0 ? nextBits(32) & (range - 1) : (nextBits(32) >>> 1) % range);
    }

    public long nextLong() {
        return ((long) nextInt() << 32) + (seeded ? nextBits(32) : 0);
    }

    public long nextLong(long bound) {
        return nextInt((int) Math.min(bound, Integer.MAX_VALUE));
    }

    public long nextLong(long origin, long bound) {
        return origin + nextLong(bound - origin);
    }

    public boolean nextBoolean() {
        return nextInt(2) != 0;
    }

    public double nextDouble() {
        return seeded ? (((long) nextBits(26) << 27) + nextBits(27)) * 0x1.0p-53 : Math.random();
    }

    public double nextDouble(double bound) {
        return nextDouble() * bound;
    }

    public double nextDouble(double origin, double bound) {
        return origin + nextDouble(bound - origin);
    }

    public float nextFloat() {
        return (seeded ? nextBits(24) : Kernel.draw(1 << 24)) * 0x1.0p-24f;
    }

    /** Only roughly normal. */
    public double nextGaussian() {
        return (nextDouble() - 0.5) * 3.4;
    }

    public IntStream ints(long count, int origin, int bound) {
        return IntStream.range(0, (int) count).map(any -> nextInt(origin, bound));
    }
}
