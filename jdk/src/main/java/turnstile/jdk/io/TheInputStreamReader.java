package turnstile.jdk.io;

import java.io.InputStream;

/** Stands for {@link java.io.InputStreamReader}. */
public class TheInputStreamReader extends TheReader {
    public TheInputStreamReader(InputStream stream) {
        super(Text.of(stream));
    }

    public TheInputStreamReader(InputStream stream, String charset) {
        this(stream);
    }
}
