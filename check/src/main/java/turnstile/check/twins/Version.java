package turnstile.check.twins;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.hw.SparseWords;

/** The own words of one twin, as far as they differ from what they were at the end of the prologue. */
final class Version {
    static final Version UNCHANGED = new Version(new int[0], new int[0]);

    /** In ascending order. */
    private final int[] words;

    private final int[] values;

    private Version(int[] words, int[] values) {
        this.words = words;
        this.values = values;
    }

    int get(int word, SparseWords origin) {
        int place = Arrays.binarySearch(words, word);
        return place >= 0 ? values[place] : origin.get(word);
    }

    Version with(Map<Integer, Integer> changes, SparseWords origin) {
        Map<Integer, Integer> all = new TreeMap<>();
        forEach(all::put);
        all.putAll(changes);
        all.entrySet().removeIf(each -> each.getValue() == origin.get(each.getKey()));
        return new Version(Ints.toArray(all.keySet()), Ints.toArray(all.values()));
    }

    void forEach(BiConsumer<Integer, Integer> wordAndValue) {
        for (int i = 0; i < words.length; i++) {
            wordAndValue.accept(words[i], values[i]);
        }
    }

    IntStream values() {
        return Arrays.stream(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Version that && Arrays.equals(words, that.words) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        // Versions differ in a few small numbers, for which the usual hash would often collide.
        long hash = 0;
        for (int i = 0; i < words.length; i++) {
            hash = (hash + ((long) words[i] << Integer.SIZE) + values[i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> Integer.SIZE;
        }
        return (int) hash;
    }
}
