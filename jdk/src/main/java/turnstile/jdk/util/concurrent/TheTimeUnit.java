package turnstile.jdk.util.concurrent;

/** Stands for {@link java.util.concurrent.TimeUnit}. Conversions never branch on the duration, which would make it state. */
public enum TheTimeUnit {
    NANOSECONDS(1L),
    MICROSECONDS(1_000L),
    MILLISECONDS(1_000_000L),
    SECONDS(1_000_000_000L),
    MINUTES(60_000_000_000L),
    HOURS(3_600_000_000_000L),
    DAYS(86_400_000_000_000L);
    private final long nanos;

    TheTimeUnit(long nanos) {
        this.nanos = nanos;
    }

    public long convert(long duration, TheTimeUnit from) {
        if (from.nanos <= nanos) {
            return duration / (nanos / from.nanos);
        }
        long ratio = from.nanos / nanos;
        // The cast saturates.
        return (long) ((double) duration * (double) ratio);
    }

    public long toNanos(long duration) {
        return NANOSECONDS.convert(duration, this);
    }

    public long toMicros(long duration) {
        return MICROSECONDS.convert(duration, this);
    }

    public long toMillis(long duration) {
        return MILLISECONDS.convert(duration, this);
    }

    public long toSeconds(long duration) {
        return SECONDS.convert(duration, this);
    }

    public long toMinutes(long duration) {
        return MINUTES.convert(duration, this);
    }

    public long toHours(long duration) {
        return HOURS.convert(duration, this);
    }

    public long toDays(long duration) {
        return DAYS.convert(duration, this);
    }

    public void sleep(long duration) throws InterruptedException {
        Thread.sleep(toMillis(duration));
    }

    public void timedJoin(Thread thread, long duration) throws InterruptedException {
        thread.join(Math.max(1, toMillis(duration)));
    }

    public void timedWait(Object monitor, long duration) throws InterruptedException {
        monitor.wait(Math.max(1, toMillis(duration)));
    }
}
