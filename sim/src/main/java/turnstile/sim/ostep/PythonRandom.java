package turnstile.sim.ostep;

/** Python's {@code random.seed(n)} and {@code random.random()}, a Mersenne Twister, so that {@code -s} means the same. */
final class PythonRandom {
    private static final int N = 624;
    private static final int M = 397;

    private final int[] state = new int[N];
    private int index;

    PythonRandom(int seed) {
        state[0] = 19650218;
        for (int i = 1; i < N; i++) {
            state[i] = 1812433253 * folded(i - 1) + i;
        }
        int i = 1;
        for (int round = 0; round < 2 * N - 1; round++) {
            state[i] = round < N
                    ? (state[i] ^ folded(i - 1) * 1664525) + Math.abs(seed)
                    : (state[i] ^ folded(i - 1) * 1566083941) - i;
            if (++i == N) {
                state[0] = state[N - 1];
                i = 1;
            }
        }
        state[0] = Integer.MIN_VALUE;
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
