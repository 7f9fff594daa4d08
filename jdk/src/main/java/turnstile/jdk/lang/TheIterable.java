package turnstile.jdk.lang;

import java.util.Iterator;
import java.util.function.Consumer;

/** Stands for {@link java.lang.Iterable}. */
public interface TheIterable<T> {
    Iterator<T> iterator();

    default void forEach(Consumer<? super T> action) {
        for (Iterator<T> each = iterator(); each.hasNext(); ) {
            action.accept(each.next());
        }
    }
}
