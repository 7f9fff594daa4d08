package turnstile.check.search;

import java.util.Arrays;

/** A list of longs that grows in chunks, so that growing never copies it. */
final class LongList {
    private static final int CHUNK_BITS = 14;
    private static final int CHUNK = 1 << CHUNK_BITS;

    private long[][] chunks = new long[16][];
    private long size;

    long size() {
        return size;
    }

    long get(long index) {
        return chunks[(int) (index >>> CHUNK_BITS)][(int) index & (CHUNK - 1)];
    }

    void add(long value) {
        int chunk = (int) (size >>> CHUNK_BITS);
        int at = (int) size & (CHUNK - 1);
        if (at == 0) {
            chunks = chunk < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunk);
            chunks[chunk] = new long[CHUNK];
        }
        chunks[chunk][at] = value;
        size++;
    }
}
