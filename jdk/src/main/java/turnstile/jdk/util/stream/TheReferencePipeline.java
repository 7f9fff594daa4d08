package turnstile.jdk.util.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collector;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands for the JDK's class behind {@link Stream}. Each stage runs to its end at once. */
public final class TheReferencePipeline<T> {
    private final List<T> elements;

    public TheReferencePipeline(List<T> elements) {
        this.elements = elements;
    }

    static <T> Stream<T> over(List<T> elements) {
        return (Stream<T>) (Object) new TheReferencePipeline<>(elements);
    }

    public Stream<T> filter(Predicate<T> test) {
        elements.removeIf(element -> !test.test(element));
        return over(elements);
    }

    public <R> Stream<R> map(Function<T, R> change) {
        List<R> result = new ArrayList<>();
        for (T element : elements) {
            result.add(change.apply(element));
        }
        return over(result);
    }

    public <R> Stream<R> flatMap(Function<T, Stream<R>> change) {
        List<R> result = new ArrayList<>();
        for (T element : elements) {
            change.apply(element).forEach(result::add);
        }
        return over(result);
    }

    public IntStream mapToInt(ToIntFunction<T> change) {
        int[] result = new int[elements.size()];
        Arrays.setAll(result, i -> change.applyAsInt(elements.get(i)));
        return TheIntPipeline.over(result);
    }

    public Stream<T> peek(Consumer<T> action) {
        forEach(action);
        return over(elements);
    }

    public Stream<T> distinct() {
        return new LinkedHashSet<>(elements).stream();
    }

    public Stream<T> sorted() {
        return sorted(null);
    }

    public Stream<T> sorted(@Nullable Comparator<T> order) {
        elements.sort(order);
        return over(elements);
    }

    public Stream<T> limit(long count) {
        return elements.subList(0, (int) Math.min(count, count())).stream();
    }

    public Stream<T> skip(long count) {
        return elements.subList((int) Math.min(count, count()), elements.size()).stream();
    }

    public void forEach(Consumer<T> action) {
        elements.forEach(action);
    }

    public long count() {
        return elements.size();
    }

    public boolean anyMatch(Predicate<T> test) {
        for (T element : elements) {
            if (test.test(element)) {
                return true;
            }
        }
        return false;
    }

    public boolean allMatch(Predicate<T> test) {
        return !anyMatch(test.negate());
    }

    public boolean noneMatch(Predicate<T> test) {
        return !anyMatch(test);
    }

    public Optional<T> findFirst() {
        return elements.isEmpty() ? Optional.empty() : Optional.of(elements.get(0));
    }

    public Optional<T> findAny() {
        return findFirst();
    }

    public Optional<T> min(Comparator<T> order) {
        return elements.isEmpty() ? Optional.empty() : Optional.of(Collections.min(elements, order));
    }

    public Optional<T> max(Comparator<T> order) {
        return elements.isEmpty() ? Optional.empty() : Optional.of(Collections.max(elements, order));
    }

    public T reduce(T start, BinaryOperator<T> combine) {
        T result = start;
        for (T element : elements) {
            result = combine.apply(result, element);
        }
        return result;
    }

    public Optional<T> reduce(BinaryOperator<T> combine) {
        return elements.isEmpty() ? Optional.empty() : Optional.of(reduce(elements.remove(0), combine));
    }

    public <A, R> R collect(Collector<T, A, R> collector) {
        A result = collector.supplier().get();
        BiConsumer<A, T> add = collector.accumulator();
        for (T element : elements) {
            add.accept(result, element);
        }
        return collector.finisher().apply(result);
    }

    public List<T> toList() {
        return Collections.unmodifiableList(elements);
    }

    public Object[] toArray() {
        return elements.toArray();
    }

    public <A> A[] toArray(IntFunction<A[]> maker) {
        return elements.toArray(maker.apply(elements.size()));
    }

    public Iterator<T> iterator() {
        return elements.iterator();
    }
}
