package turnstile.jdk.io;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** A text that is read from start to end. */
public final class Text {
    private static @Nullable Text standardInput;

    private final String content;
    private int position;

    public Text(String content) {
        this.content = content;
    }
    /** All readers of standard input share one position. */
    public static Text of(InputStream stream) {
        if (stream != System.in) {
            Kernel.unsupported("reading a stream other than System.in");
        }
        Kernel.begin();
        try {
            if (standardInput == null) {
                standardInput = new Text(Kernel.input());
            }
            return standardInput;
        } finally {
            Kernel.end();
        }
    }

    public boolean hasMore() {
        Kernel.begin();
        try {
            return position < content.length();
        } finally {
            Kernel.end();
        }
    }

    public int read() {
        Kernel.begin();
        try {
            return hasMore() ? content.charAt(position++) : -1;
        } finally {
            Kernel.end();
        }
    }

    /** A JVM would wait for the keyboard, so an exception at the end of no input would blame the program wrongly. */
    private void requireInput() {
        if (this == standardInput && content.isEmpty()) {
            Kernel.unsupported("reading standard input without --input");
        }
    }

    public @Nullable String line() {
        requireInput();
        Kernel.begin();
        try {
            if (!hasMore()) {
                return null;
            }
            int start = position;
            int end = start;
            while (end < content.length() && content.charAt(end) != '\n') {
                end++;
            }
            position = Math.min(end + 1, content.length());
            return content.substring(start, end > start && content.charAt(end - 1) == '\r' ? end - 1 : end);
        } finally {
            Kernel.end();
        }
    }
    /** Returns the next word, if any, and moves past it if asked to. */
    public @Nullable String word(boolean consume) {
        requireInput();
        Kernel.begin();
        try {
            int start = position;
            while (start < content.length() && content.charAt(start) <= ' ') {
                start++;
            }
            int end = start;
            while (end < content.length() && content.charAt(end) > ' ') {
                end++;
            }
            if (consume) {
                position = end;
            }
            return start == end ? null : content.substring(start, end);
        } finally {
            Kernel.end();
        }
    }
}
