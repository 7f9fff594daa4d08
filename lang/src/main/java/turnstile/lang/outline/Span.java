package turnstile.lang.outline;

/** The characters of an {@link Outline}'s text from {@code start} up to {@code end}. */
public record Span(int start, int end) {
    public boolean contains(int offset) {
        return offset >= start && offset < end;
    }

    public boolean contains(Span other) {
        return other.start >= start && other.end <= end;
    }

    public Span through(Span last) {
        return new Span(start, last.end);
    }
}
