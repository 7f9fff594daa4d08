package turnstile.jdk.text;

import turnstile.jdk.time.Stamps;
import turnstile.jdk.util.TheDate;

/** Stands for {@link java.text.DateFormat}. */
public class TheDateFormat {
    private final String pattern;

    TheDateFormat(String pattern) {
        this.pattern = pattern;
    }

    public String format(TheDate date) {
        return Stamps.format(pattern, date.getTime());
    }

    public String format(Object time) {
        return time instanceof TheDate date ? format(date) : Stamps.format(pattern, ((Number) time).longValue());
    }
}
