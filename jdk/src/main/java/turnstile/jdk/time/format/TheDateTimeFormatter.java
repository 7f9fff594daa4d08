package turnstile.jdk.time.format;

import java.time.temporal.TemporalAccessor;
import turnstile.jdk.time.Moment;

/** Stands for {@link java.time.format.DateTimeFormatter}. */
public final class TheDateTimeFormatter {
    public final String pattern;

    private TheDateTimeFormatter(String pattern) {
        this.pattern = pattern;
    }

    public static TheDateTimeFormatter ofPattern(String pattern) {
        return new TheDateTimeFormatter(pattern);
    }

    public String format(TemporalAccessor moment) {
        return ((Moment) moment).format(this);
    }
}
