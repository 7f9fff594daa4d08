package turnstile.jdk.util;

import turnstile.jdk.Kernel;
import turnstile.jdk.time.Stamps;

/** Stands for {@link java.util.Date}. */
public class TheDate {
    private long millis;

    public TheDate() {
        this(Kernel.clock());
    }

    public TheDate(long millis) {
        this.millis = millis;
    }

    public long getTime() {
        return millis;
    }

    public void setTime(long millis) {
        this.millis = millis;
    }

    public boolean before(TheDate other) {
        return millis < other.millis;
    }

    public boolean after(TheDate other) {
        return millis > other.millis;
    }

    public String toString() {
        return Stamps.format("EEE MMM dd HH:mm:ss z yyyy", millis);
    }
}
