package turnstile.jdk.util.function;

import java.util.function.Predicate;

/** Stands for {@link java.util.function.Predicate}. */
public interface ThePredicate<T> {
    boolean test(T value);

    default Predicate<T> and(Predicate<T> other) {
        return value -> test(value) && other.test(value);
    }

    default Predicate<T> or(Predicate<T> other) {
        return value -> test(value) || other.test(value);
    }

    default Predicate<T> negate() {
        return value -> !test(value);
    }

    static <T> Predicate<T> not(Predicate<T> test) {
        return test.negate();
    }
}
