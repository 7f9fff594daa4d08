package turnstile.sim.ostep;

import java.math.BigInteger;

/** Python's {@code random.seed(n)} and {@code random.random()}, a Mersenne Twister, so that {@code -s} means the same. */
final class PythonRandom {
    private static final int N = 624;
    private static final int M = 397;

    private final int[] state = new int[N];
    private int index;

    /** Python takes the seed without its sign, in words of 32 bits from the lowest up. */
    PythonRandom(BigInteger seed) {
        BigInteger key = seed.abs();
        int words = Math.max(1, (key.bitLength() + Integer.SIZE - 1) / Integer.SIZE);
        state[0] = 19650218;
        for (int i = 1; i < N; i++) {
            state[i] = 1812433253 * folded(i - 1) + i;
        }
        int i = 1;
        for (int round = 0; round < Math.max(N, words); round++) {
            int word = round % words;
            state[i] = (state[i] ^ folded(i - 1) * 1664525)
                    + key.shiftRight(word * Integer.SIZE).intValue()
                    + word;
            i = after(i);
        }
        for (int round = 1; round < N; round++) {
            state[i] = (state[i] ^ folded(i - 1) * 1566083941) - i;
            i = after(i);
        }
        state[0] = Integer.MIN_VALUE;
    }

    /** The next word to mix. At the end, the last word is carried round to the front. */
    private int after(int i) {
        if (i + 1 < N) {
            return i + 1;
        }
        state[0] = state[N - 1];
        return 1;
    }

    private int folded(int i) {
        return state[i] ^ state[i] >>> 30;
    }

    double next() {
        return ((nextWord() >>> 5) * 0x1p26 + (nextWord() >>> 6)) / 0x1p53;
    }

    private int nextWord() {
        int joined = (state[index] & Integer.MIN_VALUE) | (state[(index + 1) % N] & Integer.MAX_VALUE);
        int word = state[(index + M) % N] ^ joined >>> 1 ^ (-(joined & 1) & 0x9908B0DF);
        state[index] = word;
        index = (index + 1) % N;
        word ^= word >>> 11;
        word ^= word << 7 & 0x9D2C5680;
        word ^= word << 15 & 0xEFC60000;
        return word ^ word >>> 18;
    }
}
