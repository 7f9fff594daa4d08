package turnstile.jdk.util;

import java.util.Comparator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.Comparator}. */
public interface TheComparator<T> {
    int compare(T a, T b);

    default Comparator<T> reversed() {
        return (a, b) -> compare(b, a);
    }

    default Comparator<T> thenComparing(Comparator<? super T> next) {
        return (a, b) -> {
            int first = compare(a, b);
            return first != 0 ? first : next.compare(a, b);
        };
    }

    default <U> Comparator<T> thenComparing(Function<T, U> key) {
        return thenComparing(comparing(key));
    }

    default <U> Comparator<T> thenComparing(Function<T, U> key, Comparator<U> order) {
        return thenComparing(comparing(key, order));
    }

    default Comparator<T> thenComparingInt(ToIntFunction<T> key) {
        return thenComparing(comparingInt(key));
    }

    default Comparator<T> thenComparingLong(ToLongFunction<T> key) {
        return thenComparing(comparingLong(key));
    }

    default Comparator<T> thenComparingDouble(ToDoubleFunction<T> key) {
        return thenComparing(comparingDouble(key));
    }

    static <T> Comparator<T> naturalOrder() {
        return (a, b) -> Sorting.compare(null, a, b);
    }

    static <T> Comparator<T> reverseOrder() {
        return (a, b) -> Sorting.compare(null, b, a);
    }

    static <T, U> Comparator<T> comparing(Function<T, U> key) {
        return comparing(key, null);
    }

    static <T, U> Comparator<T> comparing(Function<T, U> key, @Nullable Comparator<U> order) {
        return (a, b) -> Sorting.compare(order, key.apply(a), key.apply(b));
    }

    static <T> Comparator<T> comparingInt(ToIntFunction<T> key) {
        return (a, b) -> Integer.compare(key.applyAsInt(a), key.applyAsInt(b));
    }

    static <T> Comparator<T> comparingLong(ToLongFunction<T> key) {
        return (a, b) -> Long.compare(key.applyAsLong(a), key.applyAsLong(b));
    }

    static <T> Comparator<T> comparingDouble(ToDoubleFunction<T> key) {
        return (a, b) -> Double.compare(key.applyAsDouble(a), key.applyAsDouble(b));
    }
}
