package turnstile.jdk.util.stream;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;

/** Stands for {@link java.util.stream.Collectors}. */
public final class TheCollectors {
    private TheCollectors() {}

    public static <T> Collector<T, ?, List<T>> toList() {
        return new Gathering<>(all -> all);
    }

    public static <T> Collector<T, ?, Set<T>> toSet() {
        return toCollection(HashSet::new);
    }

    public static <T, C extends Collection<T>> Collector<T, ?, C> toCollection(Supplier<C> maker) {
        return new Gathering<T, C>(all -> {
            C result = maker.get();
            result.addAll(all);
            return result;
        });
    }

    public static <T> Collector<T, ?, Long> counting() {
        return new Gathering<>(all -> (long) all.size());
    }

    public static Collector<CharSequence, ?, String> joining() {
        return joining("");
    }

    public static Collector<CharSequence, ?, String> joining(CharSequence separator) {
        return joining(separator, "", "");
    }

    public static Collector<CharSequence, ?, String> joining(
            CharSequence separator, CharSequence prefix, CharSequence suffix) {
        return new Gathering<CharSequence, String>(all -> {
            StringJoiner text = new StringJoiner(separator, prefix, suffix);
            all.forEach(text::add);
            return text.toString();
        });
    }

    public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(Function<T, K> key) {
        return groupingBy(key, toList());
    }

    public static <T, K, R> Collector<T, ?, Map<K, R>> groupingBy(Function<T, K> key, Collector<T, ?, R> each) {
        return new Gathering<T, Map<K, R>>(all -> {
            Map<K, Object> groups = new HashMap<>();
            for (T element : all) {
                ((List<T>) groups.computeIfAbsent(key.apply(element), absent -> new ArrayList<T>())).add(element);
            }
            groups.replaceAll((name, group) -> ((List<T>) group).stream().collect(each));
            return (Map<K, R>) groups;
        });
    }
}
