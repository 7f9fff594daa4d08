package turnstile.lang.outline;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** New text in the place of a span, which is empty for an insertion. */
public record Edit(Span span, String text) {
    public static Edit insert(int offset, String text) {
        return new Edit(new Span(offset, offset), text);
    }

    /** The same edit, for the text of a span that holds it. */
    public Edit within(Span outer) {
        return new Edit(new Span(span.start() - outer.start(), span.end() - outer.start()), text);
    }

    /** The edits must not overlap. */
    public static String apply(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Edit edit : inOrder(edits)) {
            result.append(text, done, edit.span.start()).append(edit.text);
            done = edit.span.end();
        }
        return result.append(text, done, text.length()).toString();
    }

    public static boolean overlap(List<Edit> edits) {
        List<Edit> sorted = inOrder(edits);
        return IntStream.range(1, sorted.size())
                .anyMatch(
                        i -> sorted.get(i).span.start() < sorted.get(i - 1).span.end());
    }

    public static List<Edit> inOrder(List<Edit> edits) {
        return edits.stream()
                .sorted(Comparator.<Edit>comparingInt(edit -> edit.span.start())
                        .thenComparingInt(edit -> edit.span.end()))
                .toList();
    }
}
