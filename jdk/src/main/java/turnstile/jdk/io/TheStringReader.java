package turnstile.jdk.io;

/** Stands for {@link java.io.StringReader}. */
public class TheStringReader extends TheReader {
    public TheStringReader(String content) {
        super(new Text(content));
    }
}
