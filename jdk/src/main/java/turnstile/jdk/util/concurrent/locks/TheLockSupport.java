package turnstile.jdk.util.concurrent.locks;

import org.jspecify.annotations.Nullable;
import turnstile.jdk.Waits;
import turnstile.jdk.lang.TheThread;

public final class TheLockSupport {
    private TheLockSupport() {}

    public static void park() {
        TheThread.current().park(false, 0);
    }

    public static void park(@Nullable Object blocker) {
        park();
    }

    public static void parkNanos(long nanos) {
        TheThread.current().park(true, Waits.cycles(nanos / 1_000_000));
    }

    public static void parkNanos(@Nullable Object blocker, long nanos) {
        parkNanos(nanos);
    }

    public static void unpark(@Nullable TheThread thread) {
        if (thread != null) {
            thread.unpark();
        }
    }
}
