package turnstile.jdk.util.stream;

import java.util.stream.IntStream;

/** Stands for {@link java.util.stream.IntStream}. */
public interface TheIntStream {
    static IntStream of(int[] elements) {
        return TheIntPipeline.over(elements);
    }

    static IntStream range(int from, int to) {
        int[] all = new int[Math.max(0, to - from)];
        for (int i = 0; i < all.length; i++) {
            all[i] = from + i;
        }
        return of(all);
    }

    static IntStream rangeClosed(int from, int to) {
        return range(from, to + 1);
    }
}
