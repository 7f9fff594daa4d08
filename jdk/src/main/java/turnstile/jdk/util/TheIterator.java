package turnstile.jdk.util;

import java.util.function.Consumer;

/** Stands for {@link java.util.Iterator}. */
public interface TheIterator<E> {
    boolean hasNext();

    E next();

    default void remove() {
        throw new UnsupportedOperationException("remove");
    }

    default void forEachRemaining(Consumer<? super E> action) {
        while (hasNext()) {
            action.accept(next());
        }
    }
}
