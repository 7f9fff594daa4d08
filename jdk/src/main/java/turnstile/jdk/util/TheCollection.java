package turnstile.jdk.util;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.stream.TheReferencePipeline;

/** Stands for {@link java.util.Collection}. */
public interface TheCollection<E> {
    Iterator<E> iterator();

    <T> T[] toArray(T[] into);

    default <T> T[] toArray(IntFunction<T[]> maker) {
        return toArray(maker.apply(0));
    }

    default boolean removeIf(Predicate<? super E> test) {
        boolean changed = false;
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (test.test(each.next())) {
                each.remove();
                changed = true;
            }
        }
        return changed;
    }

    default Stream<E> stream() {
        return (Stream<E>) (Object) new TheReferencePipeline<E>(new ArrayList<>((Collection<E>) this));
    }

    default Stream<E> parallelStream() {
        Kernel.unsupported("parallel streams");
        return stream();
    }
}
