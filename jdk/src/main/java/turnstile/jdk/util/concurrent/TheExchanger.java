package turnstile.jdk.util.concurrent;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.Exchanger}. */
public class TheExchanger<V> {
    private final Sequence<Offer<V>> waiting = new Sequence<>();

    public @Nullable V exchange(V item) throws InterruptedException, TimeoutException {
        return exchange(item, 0, null);
    }

    public @Nullable V exchange(V item, long timeout, @Nullable TimeUnit unit)
            throws InterruptedException, TimeoutException {
        Kernel.begin();
        try {
            Waits.checkInterrupt();
            if (!waiting.isEmpty()) {
                return waiting.removeFirst().match(item, this);
            }
            Offer<V> offer = new Offer<>(item);
            if (!offer.await(waiting, this, timeout, unit)) {
                throw new TimeoutException();
            }
            return offer.item;
        } finally {
            Kernel.end();
        }
    }
}
