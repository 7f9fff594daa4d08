package turnstile.jdk.util;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.Objects}. */
public final class TheObjects {
    private TheObjects() {}

    public static boolean equals(@Nullable Object a, @Nullable Object b) {
        return a == b || (a != null && a.equals(b));
    }

    public static int hashCode(@Nullable Object value) {
        return value == null ? 0 : value.hashCode();
    }

    public static int hash(Object[] values) {
        return Arrays.hashCode(values);
    }

    public static String toString(@Nullable Object value) {
        return String.valueOf(value);
    }

    public static String toString(@Nullable Object value, String fallback) {
        return value == null ? fallback : value.toString();
    }

    public static boolean isNull(@Nullable Object value) {
        return value == null;
    }

    public static boolean nonNull(@Nullable Object value) {
        return value != null;
    }

    public static <T> T requireNonNull(@Nullable T value) {
        if (value == null) {
            throw new NullPointerException();
        }
        return value;
    }

    public static <T> T requireNonNull(@Nullable T value, String message) {
        if (value == null) {
            throw new NullPointerException(message);
        }
        return value;
    }

    public static <T> T requireNonNullElse(@Nullable T value, T fallback) {
        return value != null ? value : requireNonNull(fallback, "defaultObj");
    }

    public static int checkIndex(int index, int length) {
        if (index < 0 || index >= length) {
            throw new IndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
        }
        return index;
    }
}
