package turnstile.jdk.util.function;

import java.util.function.BiFunction;
import java.util.function.Function;

/** Stands for {@link java.util.function.BiFunction}. */
public interface TheBiFunction<T, U, R> {
    R apply(T a, U b);

    default <V> BiFunction<T, U, V> andThen(Function<R, V> after) {
        return (a, b) -> after.apply(apply(a, b));
    }
}
