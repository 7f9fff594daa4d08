package turnstile.jdk.util.function;

import java.util.function.Function;

/** Stands for {@link java.util.function.Function}. */
public interface TheFunction<T, R> {
    R apply(T value);

    default <V> Function<T, V> andThen(Function<R, V> after) {
        return value -> after.apply(apply(value));
    }

    default <V> Function<V, R> compose(Function<V, T> before) {
        return value -> apply(before.apply(value));
    }

    static <T> Function<T, T> identity() {
        return value -> value;
    }
}
