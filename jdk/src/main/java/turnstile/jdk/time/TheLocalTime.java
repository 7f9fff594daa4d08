package turnstile.jdk.time;

import turnstile.jdk.Kernel;

/** Stands for {@link java.time.LocalTime}. */
public final class TheLocalTime extends Moment {
    TheLocalTime(long millis) {
        super(millis % Stamps.DAY, "HH:mm:ss.SSS");
    }

    public static TheLocalTime now() {
        return new TheLocalTime(Kernel.clock());
    }
}
