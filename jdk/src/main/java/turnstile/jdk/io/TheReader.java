package turnstile.jdk.io;

/** Stands for {@link java.io.Reader}. */
public class TheReader {
    final Text text;

    TheReader(Text text) {
        this.text = text;
    }

    public int read() {
        return text.read();
    }

    public boolean ready() {
        return text.hasMore();
    }

    public void close() {}
}
