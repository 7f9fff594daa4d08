package turnstile.jdk.util;

import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.Optional}. */
public final class TheOptional<T> {
    private final @Nullable T value;

    private TheOptional(@Nullable T value) {
        this.value = value;
    }

    public static <T> Optional<T> ofNullable(@Nullable T value) {
        return (Optional<T>) (Object) new TheOptional<>(value);
    }

    public static <T> Optional<T> of(T value) {
        return ofNullable(Objects.requireNonNull(value));
    }

    public static <T> Optional<T> empty() {
        return ofNullable(null);
    }

    public boolean isPresent() {
        return value != null;
    }

    public boolean isEmpty() {
        return value == null;
    }

    public T get() {
        if (value == null) {
            throw new NoSuchElementException("No value present");
        }
        return value;
    }

    public T orElse(T fallback) {
        return value == null ? fallback : value;
    }

    public T orElseGet(Supplier<T> fallback) {
        return value == null ? fallback.get() : value;
    }

    public T orElseThrow() {
        return get();
    }

    public <X extends Throwable> T orElseThrow(Supplier<X> failure) throws X {
        if (value == null) {
            throw failure.get();
        }
        return value;
    }

    public void ifPresent(Consumer<T> action) {
        if (value != null) {
            action.accept(value);
        }
    }

    public void ifPresentOrElse(Consumer<T> action, Runnable otherwise) {
        if (value != null) {
            action.accept(value);
        } else {
            otherwise.run();
        }
    }

    public Optional<T> filter(Predicate<T> test) {
        return ofNullable(value != null && test.test(value) ? value : null);
    }

    public <U> Optional<U> map(Function<T, U> change) {
        return ofNullable(value == null ? null : change.apply(value));
    }

    public <U> Optional<U> flatMap(Function<T, Optional<U>> change) {
        return value == null ? empty() : change.apply(value);
    }

    public boolean equals(Object other) {
        return other instanceof TheOptional<?> optional && Objects.equals(value, optional.value);
    }

    public int hashCode() {
        return Objects.hashCode(value);
    }

    public String toString() {
        return value == null ? "Optional.empty" : "Optional[" + value + "]";
    }
}
