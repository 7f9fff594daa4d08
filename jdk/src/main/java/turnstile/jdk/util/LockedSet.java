package turnstile.jdk.util;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set whose operations hold a monitor. */
final class LockedSet<E> extends LockedCollection<E> implements Set<E> {
    LockedSet(Set<E> source, @Nullable Object lock) {
        super(source, lock);
    }

    public boolean equals(Object other) {
        synchronized (lock) {
            return source.equals(other);
        }
    }

    public int hashCode() {
        synchronized (lock) {
            return source.hashCode();
        }
    }
}
