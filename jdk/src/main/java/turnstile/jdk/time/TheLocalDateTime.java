package turnstile.jdk.time;

import turnstile.jdk.Kernel;

/** Stands for {@link java.time.LocalDateTime}. */
public final class TheLocalDateTime extends Moment {
    private TheLocalDateTime(long millis) {
        super(millis, "yyyy-MM-dd'T'HH:mm:ss.SSS");
    }

    public static TheLocalDateTime now() {
        return new TheLocalDateTime(Kernel.clock());
    }

    public TheLocalTime toLocalTime() {
        return new TheLocalTime(millis);
    }

    public TheLocalDate toLocalDate() {
        return new TheLocalDate(millis);
    }
}
