package turnstile.jdk.lang;

public final class TheStringBuilder extends TheAbstractStringBuilder {
    public TheStringBuilder() {}

    public TheStringBuilder(int capacity) {}

    public TheStringBuilder(String text) {
        add(text);
    }
}
