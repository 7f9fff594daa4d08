package turnstile.jdk.util;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.stream.TheIntPipeline;

/** Stands for {@link java.util.Arrays}. */
public final class TheArrays {
    private TheArrays() {}

    public static <T> List<T> asList(T[] elements) {
        return new ArrayView<>(elements);
    }

    public static <T> Stream<T> stream(T[] elements) {
        return asList(elements).stream();
    }

    public static IntStream stream(int[] elements) {
        return TheIntPipeline.over(elements);
    }

    public static void fill(int[] array, int value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(int[] array, int from, int to, int value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(long[] array, long value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(long[] array, int from, int to, long value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(double[] array, double value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(double[] array, int from, int to, double value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(float[] array, float value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(float[] array, int from, int to, float value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(char[] array, char value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(char[] array, int from, int to, char value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(byte[] array, byte value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(byte[] array, int from, int to, byte value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(boolean[] array, boolean value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static void fill(Object[] array, Object value) {
        fill(array, 0, array.length, value);
    }

    public static void fill(Object[] array, int from, int to, Object value) {
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static String toString(int @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(long @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(double @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(float @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(char @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(byte @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(boolean @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String toString(Object @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(array[i]);
        }
        return text.append("]").toString();
    }

    public static String deepToString(Object @Nullable [] array) {
        if (array == null) {
            return "null";
        }
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (Object element : array) {
            text.add(describe(element));
        }
        return text.toString();
    }

    private static String describe(Object value) {
        if (value instanceof Object[] array) {
            return deepToString(array);
        }
        if (value instanceof int[] array) {
            return toString(array);
        }
        if (value instanceof long[] array) {
            return toString(array);
        }
        if (value instanceof double[] array) {
            return toString(array);
        }
        if (value instanceof float[] array) {
            return toString(array);
        }
        if (value instanceof char[] array) {
            return toString(array);
        }
        if (value instanceof byte[] array) {
            return toString(array);
        }
        if (value instanceof boolean[] array) {
            return toString(array);
        }
        return String.valueOf(value);
    }

    public static int[] copyOf(int[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static long[] copyOf(long[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static double[] copyOf(double[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static char[] copyOf(char[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static byte[] copyOf(byte[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static boolean[] copyOf(boolean[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static Object[] copyOf(Object[] array, int length) {
        return copyOfRange(array, 0, length);
    }

    public static int[] copyOfRange(int[] array, int from, int to) {
        return (int[]) copy(array, array.length, from, to, new int[span(from, to)]);
    }

    public static long[] copyOfRange(long[] array, int from, int to) {
        return (long[]) copy(array, array.length, from, to, new long[span(from, to)]);
    }

    public static double[] copyOfRange(double[] array, int from, int to) {
        return (double[]) copy(array, array.length, from, to, new double[span(from, to)]);
    }

    public static char[] copyOfRange(char[] array, int from, int to) {
        return (char[]) copy(array, array.length, from, to, new char[span(from, to)]);
    }

    public static byte[] copyOfRange(byte[] array, int from, int to) {
        return (byte[]) copy(array, array.length, from, to, new byte[span(from, to)]);
    }

    public static boolean[] copyOfRange(boolean[] array, int from, int to) {
        return (boolean[]) copy(array, array.length, from, to, new boolean[span(from, to)]);
    }

    public static Object[] copyOfRange(Object[] array, int from, int to) {
        return (Object[]) copy(array, array.length, from, to, Kernel.newArrayLike(array, span(from, to)));
    }

    private static int span(int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        return to - from;
    }

    private static Object copy(Object array, int length, int from, int to, Object into) {
        System.arraycopy(array, from, into, 0, Math.min(length, to) - from);
        return into;
    }

    public static boolean equals(int @Nullable [] a, int @Nullable [] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                return false;
            }
        }
        return true;
    }

    public static boolean equals(long @Nullable [] a, long @Nullable [] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                return false;
            }
        }
        return true;
    }

    public static boolean equals(char @Nullable [] a, char @Nullable [] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                return false;
            }
        }
        return true;
    }

    public static boolean equals(byte @Nullable [] a, byte @Nullable [] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                return false;
            }
        }
        return true;
    }

    public static boolean equals(boolean @Nullable [] a, boolean @Nullable [] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                return false;
            }
        }
        return true;
    }

    public static boolean equals(Object @Nullable [] a, Object @Nullable [] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (!Objects.equals(a[i], b[i])) {
                return false;
            }
        }
        return true;
    }

    public static int hashCode(int @Nullable [] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (int element : array) {
            hash = 31 * hash + element;
        }
        return hash;
    }

    public static int hashCode(Object @Nullable [] array) {
        if (array == null) {
            return 0;
        }
        int hash = 1;
        for (Object element : array) {
            hash = 31 * hash + Objects.hashCode(element);
        }
        return hash;
    }

    public static void setAll(int[] array, IntUnaryOperator maker) {
        for (int i = 0; i < array.length; i++) {
            array[i] = maker.applyAsInt(i);
        }
    }

    public static <T> void setAll(T[] array, IntFunction<T> maker) {
        for (int i = 0; i < array.length; i++) {
            array[i] = maker.apply(i);
        }
    }

    public static void sort(int[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(int[] array, int from, int to) {
        for (int gap = span(from, to) / 2; gap > 0; gap /= 2) {
            for (int i = from + gap; i < to; i++) {
                int value = array[i];
                int j = i;
                for (; j - gap >= from && array[j - gap] > value; j -= gap) {
                    array[j] = array[j - gap];
                }
                array[j] = value;
            }
        }
    }

    public static void sort(long[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(long[] array, int from, int to) {
        for (int gap = span(from, to) / 2; gap > 0; gap /= 2) {
            for (int i = from + gap; i < to; i++) {
                long value = array[i];
                int j = i;
                for (; j - gap >= from && array[j - gap] > value; j -= gap) {
                    array[j] = array[j - gap];
                }
                array[j] = value;
            }
        }
    }

    public static void sort(double[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(double[] array, int from, int to) {
        for (int gap = span(from, to) / 2; gap > 0; gap /= 2) {
            for (int i = from + gap; i < to; i++) {
                double value = array[i];
                int j = i;
                for (; j - gap >= from && array[j - gap] > value; j -= gap) {
                    array[j] = array[j - gap];
                }
                array[j] = value;
            }
        }
    }

    public static void sort(char[] array) {
        sort(array, 0, array.length);
    }

    public static void sort(char[] array, int from, int to) {
        for (int gap = span(from, to) / 2; gap > 0; gap /= 2) {
            for (int i = from + gap; i < to; i++) {
                char value = array[i];
                int j = i;
                for (; j - gap >= from && array[j - gap] > value; j -= gap) {
                    array[j] = array[j - gap];
                }
                array[j] = value;
            }
        }
    }

    public static void sort(Object[] array) {
        Sorting.sort(array, 0, array.length, null);
    }

    public static <T> void sort(T[] array, Comparator<T> order) {
        Sorting.sort(array, 0, array.length, order);
    }

    public static int binarySearch(int[] array, int key) {
        int low = 0;
        int high = array.length - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            if (array[middle] == key) {
                return middle;
            }
            if (array[middle] < key) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }
}
