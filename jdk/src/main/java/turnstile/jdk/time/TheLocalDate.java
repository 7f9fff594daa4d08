package turnstile.jdk.time;

import turnstile.jdk.Kernel;

/** Stands for {@link java.time.LocalDate}. */
public final class TheLocalDate extends Moment {
    TheLocalDate(long millis) {
        super(millis - millis % Stamps.DAY, "yyyy-MM-dd");
    }

    public static TheLocalDate now() {
        return new TheLocalDate(Kernel.clock());
    }
}
