package turnstile.jdk.util;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Comparing and stable sorting, where a null comparator means the natural order. */
public final class Sorting {
    private Sorting() {}

    public static int compare(@Nullable Comparator<?> order, Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : ((Comparator<Object>) order).compare(a, b);
    }

    static void sort(Object[] array, int from, int to, @Nullable Comparator<?> order) {
        if (to - from > 1) {
            mergeSort(array, new Object[to], from, to, order);
        }
    }

    private static void mergeSort(Object[] array, Object[] spare, int from, int to, @Nullable Comparator<?> order) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(array, spare, from, middle, order);
        mergeSort(array, spare, middle, to, order);
        System.arraycopy(array, from, spare, from, middle - from);
        int left = from;
        int right = middle;
        for (int i = from; left < middle; i++) {
            array[i] = right < to && compare(order, array[right], spare[left]) < 0 ? array[right++] : spare[left++];
        }
    }
}
