package turnstile.jdk.util;

import java.util.AbstractCollection;
import java.util.Objects;
import java.util.Set;

/** Stands for {@link java.util.AbstractSet}. */
public abstract class TheAbstractSet<E> extends AbstractCollection<E> {
    public boolean equals(Object other) {
        return other == this || (other instanceof Set<?> set && set.size() == size() && containsAll(set));
    }

    public int hashCode() {
        int hash = 0;
        for (E element : this) {
            hash += Objects.hashCode(element);
        }
        return hash;
    }
}
