package turnstile.jdk.util;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/** Stands for {@link java.util.Set}. */
public interface TheSet<E> {
    static <E> Set<E> copyOf(Collection<? extends E> source) {
        return new ReadOnlySet<>(new LinkedHashSet<>(source));
    }

    static <E> Set<E> of(E[] elements) {
        Set<E> set = new LinkedHashSet<>();
        for (E element : elements) {
            if (!set.add(Objects.requireNonNull(element))) {
                throw new IllegalArgumentException("duplicate element: " + element);
            }
        }
        return new ReadOnlySet<>(set);
    }

    static <E> Set<E> of() {
        return of((E[]) new Object[] {});
    }

    static <E> Set<E> of(E a) {
        return of((E[]) new Object[] {a});
    }

    static <E> Set<E> of(E a, E b) {
        return of((E[]) new Object[] {a, b});
    }

    static <E> Set<E> of(E a, E b, E c) {
        return of((E[]) new Object[] {a, b, c});
    }

    static <E> Set<E> of(E a, E b, E c, E d) {
        return of((E[]) new Object[] {a, b, c, d});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e) {
        return of((E[]) new Object[] {a, b, c, d, e});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f) {
        return of((E[]) new Object[] {a, b, c, d, e, f});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g, h});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g, h, i});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return of((E[]) new Object[] {a, b, c, d, e, f, g, h, i, j});
    }
}
