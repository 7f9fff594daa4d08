package turnstile.jdk.util;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.TreeSet}. */
public class TheTreeSet<E> extends Keys<E> {
    public TheTreeSet() {
        super(new TheTreeMap<E, Object>(), "");
    }

    public TheTreeSet(Comparator<? super E> order) {
        super(new TheTreeMap<E, Object>(order), "");
    }

    public TheTreeSet(Collection<? extends E> source) {
        this();
        addAll(source);
    }

    public TheTreeSet(SortedSet<E> source) {
        this(source.comparator());
        addAll(source);
    }

    public @Nullable Comparator<? super E> comparator() {
        return tree().comparator();
    }

    public E first() {
        return tree().firstKey();
    }

    public @Nullable E pollFirst() {
        return TheTreeMap.keyOf(tree().pollFirstEntry());
    }

    public E last() {
        return tree().lastKey();
    }

    public @Nullable E pollLast() {
        return TheTreeMap.keyOf(tree().pollLastEntry());
    }

    public @Nullable E floor(E element) {
        return tree().floorKey(element);
    }

    public @Nullable E lower(E element) {
        return tree().lowerKey(element);
    }

    public @Nullable E ceiling(E element) {
        return tree().ceilingKey(element);
    }

    public @Nullable E higher(E element) {
        return tree().higherKey(element);
    }

    public Iterator<E> descendingIterator() {
        List<E> all = new ArrayList<>(this);
        Collections.reverse(all);
        return new Snapshot<>(all.toArray(), this);
    }

    private TheTreeMap<E, Object> tree() {
        return (TheTreeMap<E, Object>) map;
    }
}
