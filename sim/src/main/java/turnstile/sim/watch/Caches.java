package turnstile.sim.watch;

import java.util.BitSet;

/** The bus traffic of MESI caches with one word in a line. It is only counted: no access takes longer for it. */
final class Caches {
    /** For each word, a bit for each core that has a copy. */
    private final long[] copies;
    /** The words whose one copy is modified or exclusive, so that its core may write without asking. */
    private final BitSet owned = new BitSet();

    Caches(int words) {
        copies = new long[words];
    }

    /** Returns whether the word had to be fetched. */
    boolean read(int core, int address) {
        if ((copies[address] >>> core & 1) != 0) {
            return false;
        }
        owned.set(address, copies[address] == 0);
        copies[address] |= 1L << core;
        return true;
    }

    boolean owns(int core, int address) {
        return copies[address] == 1L << core && owned.get(address);
    }

    /** Takes the only copy, and returns how many others that invalidates. */
    int takeOver(int core, int address) {
        int invalidated = Long.bitCount(copies[address] & ~(1L << core));
        copies[address] = 1L << core;
        owned.set(address);
        return invalidated;
    }
}
