package turnstile.jdk.util.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stands for the JDK's class behind {@link IntStream}. Each stage runs to its end at once. */
public final class TheIntPipeline {
    private final int[] elements;

    private TheIntPipeline(int[] elements) {
        this.elements = elements;
    }

    public static IntStream over(int[] elements) {
        return (IntStream) (Object) new TheIntPipeline(elements);
    }

    public IntStream filter(IntPredicate test) {
        int[] kept = new int[elements.length];
        int count = 0;
        for (int element : elements) {
            if (test.test(element)) {
                kept[count++] = element;
            }
        }
        return over(Arrays.copyOf(kept, count));
    }

    public IntStream map(IntUnaryOperator change) {
        int[] result = toArray();
        for (int i = 0; i < result.length; i++) {
            result[i] = change.applyAsInt(result[i]);
        }
        return over(result);
    }

    public <R> Stream<R> mapToObj(IntFunction<R> change) {
        List<R> result = new ArrayList<>();
        for (int element : elements) {
            result.add(change.apply(element));
        }
        return TheReferencePipeline.over(result);
    }

    public Stream<Integer> boxed() {
        return mapToObj(element -> element);
    }

    public IntStream sorted() {
        int[] result = toArray();
        Arrays.sort(result);
        return over(result);
    }

    public IntStream limit(long count) {
        return over(Arrays.copyOf(elements, (int) Math.min(count, count())));
    }

    public void forEach(IntConsumer action) {
        for (int element : elements) {
            action.accept(element);
        }
    }

    public long count() {
        return elements.length;
    }

    public int sum() {
        int sum = 0;
        for (int element : elements) {
            sum += element;
        }
        return sum;
    }

    public int reduce(int start, IntBinaryOperator combine) {
        int result = start;
        for (int element : elements) {
            result = combine.applyAsInt(result, element);
        }
        return result;
    }

    public OptionalInt min() {
        return elements.length == 0 ? OptionalInt.empty() : OptionalInt.of(reduce(elements[0], Math::min));
    }

    public OptionalInt max() {
        return elements.length == 0 ? OptionalInt.empty() : OptionalInt.of(reduce(elements[0], Math::max));
    }

    public OptionalDouble average() {
        long sum = 0;
        for (int element : elements) {
            sum += element;
        }
        return elements.length == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) sum / elements.length);
    }

    public boolean anyMatch(IntPredicate test) {
        for (int element : elements) {
            if (test.test(element)) {
                return true;
            }
        }
        return false;
    }

    public boolean allMatch(IntPredicate test) {
        return !anyMatch(element -> !test.test(element));
    }

    public boolean noneMatch(IntPredicate test) {
        return !anyMatch(test);
    }

    public int[] toArray() {
        return elements.clone();
    }
}
