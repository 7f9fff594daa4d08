package turnstile.jdk.util;

import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.StringJoiner}. */
public final class TheStringJoiner {
    private final String separator;
    private final String prefix;
    private final String suffix;
    private @Nullable String joined;

    public TheStringJoiner(CharSequence separator) {
        this(separator, "", "");
    }

    public TheStringJoiner(CharSequence separator, CharSequence prefix, CharSequence suffix) {
        this.separator = separator.toString();
        this.prefix = prefix.toString();
        this.suffix = suffix.toString();
    }

    public TheStringJoiner add(CharSequence part) {
        joined = joined == null ? String.valueOf(part) : joined + separator + part;
        return this;
    }

    public int length() {
        return toString().length();
    }

    public String toString() {
        return prefix + (joined == null ? "" : joined) + suffix;
    }
}
