package turnstile.jdk.util;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;

/** Stands for {@link java.util.AbstractCollection}. */
public abstract class TheAbstractCollection<E> {
    public abstract Iterator<E> iterator();

    public abstract int size();

    public boolean isEmpty() {
        return size() == 0;
    }

    public boolean add(E element) {
        throw new UnsupportedOperationException();
    }

    public boolean contains(Object wanted) {
        for (E element : self()) {
            if (Objects.equals(wanted, element)) {
                return true;
            }
        }
        return false;
    }

    public boolean remove(Object wanted) {
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (Objects.equals(wanted, each.next())) {
                each.remove();
                return true;
            }
        }
        return false;
    }

    public boolean containsAll(Collection<?> others) {
        for (Object other : others) {
            if (!contains(other)) {
                return false;
            }
        }
        return true;
    }

    public boolean addAll(Collection<? extends E> others) {
        boolean changed = false;
        for (Object other : others.toArray()) {
            changed |= add((E) other);
        }
        return changed;
    }

    public boolean removeAll(Collection<?> others) {
        return self().removeIf(others::contains);
    }

    public boolean retainAll(Collection<?> others) {
        return self().removeIf(element -> !others.contains(element));
    }

    public void clear() {
        self().removeIf(element -> true);
    }

    public Object[] toArray() {
        Object[] all = new Object[size()];
        Iterator<E> each = iterator();
        for (int i = 0; i < all.length; i++) {
            all[i] = each.next();
        }
        return all;
    }

    public <T> T[] toArray(T[] into) {
        Object[] all = toArray();
        T[] result = into.length < all.length ? Arrays.copyOf(into, all.length) : into;
        System.arraycopy(all, 0, result, 0, all.length);
        if (result.length > all.length) {
            result[all.length] = null;
        }
        return result;
    }

    public String toString() {
        StringBuilder text = new StringBuilder("[");
        String separator = "";
        for (E element : self()) {
            text.append(separator).append(element == this ? "(this Collection)" : String.valueOf(element));
            separator = ", ";
        }
        return text.append("]").toString();
    }

    private Collection<E> self() {
        return (Collection<E>) (Object) this;
    }
}
