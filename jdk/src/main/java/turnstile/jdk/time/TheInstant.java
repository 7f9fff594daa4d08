package turnstile.jdk.time;

import turnstile.jdk.Kernel;

/** Stands for {@link java.time.Instant}. */
public final class TheInstant extends Moment {
    private TheInstant(long millis) {
        super(millis, "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'");
    }

    public static TheInstant now() {
        return new TheInstant(Kernel.clock());
    }

    public static TheInstant ofEpochMilli(long millis) {
        return new TheInstant(millis);
    }

    public long toEpochMilli() {
        return millis;
    }

    public long getEpochSecond() {
        return millis / 1000;
    }

    public TheInstant plusMillis(long more) {
        return new TheInstant(millis + more);
    }

    public TheInstant plusSeconds(long more) {
        return plusMillis(more * 1000);
    }

    public boolean isBefore(TheInstant other) {
        return millis < other.millis;
    }

    public boolean isAfter(TheInstant other) {
        return millis > other.millis;
    }
}
