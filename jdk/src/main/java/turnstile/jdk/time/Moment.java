package turnstile.jdk.time;

import turnstile.jdk.time.format.TheDateTimeFormatter;

/** A point in time, to the millisecond. */
public class Moment {
    public final long millis;
    private final String pattern;

    Moment(long millis, String pattern) {
        this.millis = millis;
        this.pattern = pattern;
    }

    public int getHour() {
        return (int) (millis / 3_600_000 % 24);
    }

    public int getMinute() {
        return (int) (millis / 60_000 % 60);
    }

    public int getSecond() {
        return (int) (millis / 1000 % 60);
    }

    public int getNano() {
        return (int) (millis % 1000) * 1_000_000;
    }

    public String format(TheDateTimeFormatter formatter) {
        return Stamps.format(formatter.pattern, millis);
    }

    public boolean equals(Object other) {
        return other instanceof Moment moment && millis == moment.millis && pattern.equals(moment.pattern);
    }

    public int hashCode() {
        return (int) millis;
    }

    public String toString() {
        return Stamps.format(pattern, millis);
    }
}
