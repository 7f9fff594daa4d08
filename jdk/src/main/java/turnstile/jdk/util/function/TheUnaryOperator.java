package turnstile.jdk.util.function;

import java.util.function.UnaryOperator;

/** Stands for {@link java.util.function.UnaryOperator}. */
public interface TheUnaryOperator {
    static <T> UnaryOperator<T> identity() {
        return value -> value;
    }
}
