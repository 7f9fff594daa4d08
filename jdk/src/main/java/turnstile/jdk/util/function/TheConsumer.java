package turnstile.jdk.util.function;

import java.util.function.Consumer;

/** Stands for {@link java.util.function.Consumer}. */
public interface TheConsumer<T> {
    void accept(T value);

    default Consumer<T> andThen(Consumer<T> after) {
        return value -> {
            accept(value);
            after.accept(value);
        };
    }
}
