package turnstile.jdk.util.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;

/** A collector that gathers all elements in a list and makes its result from that. */
final class Gathering<T, R> implements Collector<T, List<T>, R> {
    private final Function<List<T>, R> finisher;

    Gathering(Function<List<T>, R> finisher) {
        this.finisher = finisher;
    }

    public Supplier<List<T>> supplier() {
        return ArrayList::new;
    }

    public BiConsumer<List<T>, T> accumulator() {
        return List::add;
    }

    public BinaryOperator<List<T>> combiner() {
        return (a, b) -> {
            a.addAll(b);
            return a;
        };
    }

    public Function<List<T>, R> finisher() {
        return finisher;
    }

    public Set<Collector.Characteristics> characteristics() {
        return Set.of();
    }
}
