package turnstile.jdk.util.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What {@link Stream#generate} gives. Streams are eager here, so a limit must come next. */
final class EndlessStream<T> implements TheStream {
    private final Supplier<T> source;

    EndlessStream(Supplier<T> source) {
        this.source = source;
    }

    public Stream<T> limit(long count) {
        List<T> elements = new ArrayList<>();
        while (elements.size() < count) {
            elements.add(source.get());
        }
        return TheReferencePipeline.over(elements);
    }
}
