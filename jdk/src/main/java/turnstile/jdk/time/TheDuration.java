package turnstile.jdk.time;

import java.time.temporal.Temporal;

/** Stands for {@link java.time.Duration}. It counts milliseconds, and prints as seconds. */
public final class TheDuration {
    private final long millis;

    private TheDuration(long millis) {
        this.millis = millis;
    }

    public static TheDuration ofMillis(long millis) {
        return new TheDuration(millis);
    }

    public static TheDuration ofSeconds(long seconds) {
        return ofMillis(seconds * 1000);
    }

    public static TheDuration ofMinutes(long minutes) {
        return ofSeconds(minutes * 60);
    }

    public static TheDuration between(Temporal start, Temporal end) {
        return ofMillis(((Moment) end).millis - ((Moment) start).millis);
    }

    public TheDuration plus(TheDuration other) {
        return ofMillis(millis + other.millis);
    }

    public long toNanos() {
        return millis * 1_000_000;
    }

    public long toMillis() {
        return millis;
    }

    public long toSeconds() {
        return millis / 1000;
    }

    public long getSeconds() {
        return toSeconds();
    }

    public long toMinutes() {
        return millis / 60_000;
    }

    public String toString() {
        return "PT" + (double) millis / 1000 + "S";
    }
}
