package turnstile.jdk.util.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Stands for {@link java.util.stream.Stream}. */
public interface TheStream {
    static <T> Stream<T> of(T[] elements) {
        return Arrays.stream(elements);
    }

    static <T> Stream<T> of(T element) {
        return Collections.singletonList(element).stream();
    }

    static <T> Stream<T> empty() {
        return TheReferencePipeline.over(new ArrayList<>());
    }

    static <T> Stream<T> concat(Stream<T> a, Stream<T> b) {
        List<T> all = new ArrayList<>(a.toList());
        all.addAll(b.toList());
        return TheReferencePipeline.over(all);
    }

    static <T> Stream<T> generate(Supplier<T> source) {
        return (Stream<T>) (Object) new EndlessStream<>(source);
    }
}
