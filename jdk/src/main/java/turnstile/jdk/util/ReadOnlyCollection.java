package turnstile.jdk.util;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;

/** An unmodifiable view of a collection. */
class ReadOnlyCollection<E> extends AbstractCollection<E> {
    final Collection<? extends E> source;

    ReadOnlyCollection(Collection<? extends E> source) {
        this.source = Objects.requireNonNull(source);
    }

    public int size() {
        return source.size();
    }

    public boolean contains(Object wanted) {
        return source.contains(wanted);
    }

    public Iterator<E> iterator() {
        return new Snapshot<>(source.toArray(), null);
    }
}
