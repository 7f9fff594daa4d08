package turnstile.jdk.util;

import java.util.Set;

/** An unmodifiable view of a set. */
final class ReadOnlySet<E> extends ReadOnlyCollection<E> implements Set<E> {
    ReadOnlySet(Set<? extends E> source) {
        super(source);
    }

    public boolean equals(Object other) {
        return source.equals(other);
    }

    public int hashCode() {
        return source.hashCode();
    }
}
