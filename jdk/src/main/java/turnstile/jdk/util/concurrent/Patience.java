package turnstile.jdk.util.concurrent;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Waits;

/** Waiting with or without a limit, where a null unit means without. */
final class Patience {
    private Patience() {}
    /** Ends the step and sleeps. Returns false if the time ran out. */
    static boolean block(Object on, long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        if (unit != null) {
            return Waits.blockFor(on, unit.toMillis(timeout));
        }
        Waits.block(on);
        return true;
    }
}
