package turnstile.jdk.io;

import org.jspecify.annotations.Nullable;

/** Stands for {@link java.io.BufferedReader}. */
public class TheBufferedReader extends TheReader {
    public TheBufferedReader(TheReader source) {
        super(source.text);
    }

    public @Nullable String readLine() {
        return text.line();
    }
}
