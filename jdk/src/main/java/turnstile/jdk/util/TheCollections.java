package turnstile.jdk.util;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.Collections}. */
public final class TheCollections {
    private TheCollections() {}

    public static <T> List<T> emptyList() {
        return List.of();
    }

    public static <T> Set<T> emptySet() {
        return Set.of();
    }

    public static <K, V> Map<K, V> emptyMap() {
        return Map.of();
    }

    public static <T> List<T> singletonList(T element) {
        return nCopies(1, element);
    }

    public static <T> Set<T> singleton(T element) {
        return Set.copyOf(singletonList(element));
    }

    public static <T> List<T> nCopies(int count, T element) {
        Object[] all = new Object[count];
        Arrays.fill(all, element);
        return new ReadOnlyList<>(new ArrayView<>((T[]) all));
    }

    public static <T> Collection<T> unmodifiableCollection(Collection<T> source) {
        return new ReadOnlyCollection<>(source);
    }

    public static <T> List<T> unmodifiableList(List<T> source) {
        return new ReadOnlyList<>(source);
    }

    public static <T> Set<T> unmodifiableSet(Set<T> source) {
        return new ReadOnlySet<>(source);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<K, V> source) {
        return new ReadOnlyMap<>(source);
    }

    public static <T> Collection<T> synchronizedCollection(Collection<T> source) {
        return new LockedCollection<>(source, null);
    }

    public static <T> Set<T> synchronizedSet(Set<T> source) {
        return new LockedSet<>(source, null);
    }

    public static <T> List<T> synchronizedList(List<T> source) {
        return new LockedList<>(source);
    }

    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> source) {
        return new LockedMap<>(source);
    }

    public static <T> Set<T> newSetFromMap(Map<T, Boolean> map) {
        return new Keys<>(map, true);
    }

    public static <T> Enumeration<T> enumeration(Collection<T> source) {
        return new Snapshot<>(source.toArray(), null);
    }

    public static <T> boolean addAll(Collection<T> into, T[] elements) {
        return into.addAll(Arrays.asList(elements));
    }

    public static <T> void sort(List<T> list) {
        list.sort(null);
    }

    public static <T> void sort(List<T> list, Comparator<T> order) {
        list.sort(order);
    }

    public static <T> Comparator<T> reverseOrder() {
        return reverseOrder(null);
    }

    public static <T> Comparator<T> reverseOrder(@Nullable Comparator<T> order) {
        return (a, b) -> Sorting.compare(order, b, a);
    }

    public static <T> void swap(List<T> list, int i, int j) {
        list.set(i, list.set(j, list.get(i)));
    }

    public static void reverse(List<?> list) {
        for (int i = 0, j = list.size() - 1; i < j; i++, j--) {
            swap(list, i, j);
        }
    }

    public static void shuffle(List<?> list) {
        shuffle(list, new Random());
    }

    public static void shuffle(List<?> list, Random random) {
        for (int i = list.size() - 1; i > 0; i--) {
            swap(list, i, random.nextInt(i + 1));
        }
    }

    public static <T> void fill(List<T> list, T element) {
        list.replaceAll(old -> element);
    }

    public static int frequency(Collection<?> source, Object wanted) {
        int count = 0;
        for (Object element : source) {
            if (Objects.equals(wanted, element)) {
                count++;
            }
        }
        return count;
    }

    public static <T> T min(Collection<T> source) {
        return min(source, null);
    }

    public static <T> T max(Collection<T> source) {
        return max(source, null);
    }

    public static <T> T min(Collection<T> source, @Nullable Comparator<T> order) {
        return max(source, reverseOrder(order));
    }

    public static <T> T max(Collection<T> source, @Nullable Comparator<T> order) {
        Iterator<T> each = source.iterator();
        T best = each.next();
        while (each.hasNext()) {
            T next = each.next();
            if (Sorting.compare(order, next, best) > 0) {
                best = next;
            }
        }
        return best;
    }
}
