package turnstile.jdk.util.concurrent;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.Sequence;

/** A thread that waits for a partner, with what it gives and what it gets. */
final class Offer<E> {
    @Nullable
    E item;

    boolean matched;

    Offer(@Nullable E item) {
        this.item = item;
    }
    /** Inside a step: trades items with the waiting thread. */
    @Nullable
    E match(@Nullable E mine, Object on) {
        E theirs = item;
        item = mine;
        matched = true;
        Kernel.wakeAll(on);
        return theirs;
    }
    /** Inside a step: joins the line and waits for a partner. Returns false if the time ran out first. */
    boolean await(Sequence<Offer<E>> line, Object on, long timeout, @Nullable TimeUnit unit)
            throws InterruptedException {
        line.add(this);
        boolean inTime = true;
        try {
            while (!matched && inTime) {
                inTime = Patience.block(on, timeout, unit);
                Kernel.begin();
            }
        } catch (InterruptedException e) {
            Kernel.begin();
            if (!matched) {
                line.remove(this);
                throw e;
            }
            Thread.currentThread().interrupt();
        }
        line.remove(this);
        return matched;
    }
}
