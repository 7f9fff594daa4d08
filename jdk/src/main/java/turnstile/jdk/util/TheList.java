package turnstile.jdk.util;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.List}. */
public interface TheList<E> {
    default void sort(@Nullable Comparator<? super E> order) {
        List<E> list = (List<E>) this;
        Object[] sorted = list.toArray();
        Sorting.sort(sorted, 0, sorted.length, order);
        for (int i = 0; i < sorted.length; i++) {
            list.set(i, (E) sorted[i]);
        }
    }

    default void replaceAll(UnaryOperator<E> change) {
        List<E> list = (List<E>) this;
        for (int i = 0; i < list.size(); i++) {
            list.set(i, change.apply(list.get(i)));
        }
    }

    static <E> List<E> copyOf(Collection<? extends E> source) {
        return of((E[]) source.toArray());
    }

    static <E> List<E> of(E[] elements) {
        for (E element : elements) {
            Objects.requireNonNull(element);
        }
        return new ReadOnlyList<>(new ArrayView<>(elements.clone()));
    }

    static <E> List<E> of() {
        return of((E[]) new Object[] {});
    }

    static <E> List<E> of(E a) {
        return of((E[]) new Object[] {a});
    }

    static <E> List<E> of(E a, E b) {
        return of((E[]) new Object[] {a, b});
    }

    static <E> List<E> of(E a, E b, E c) {
        return of((E[]) new Object[] {a, b, c});
    }

    static <E> List<E> of(E a, E b, E c, E d) {
        return of((E[]) new Object[] {a, b, c, d});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e) {
        return of((E[]) new Object[] {a, b, c, d, e});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f) {
        return of((E[]) new Object[] {a, b, c, d, e, f});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g, h});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g, h, i});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g, h, i, j});
    }
}
