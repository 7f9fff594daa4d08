package turnstile.grade;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Stops waiting for work that does not look at the clock, as the Java compiler does not. */
final class Watchdog {
    /** A search stops by itself at the timeout, and then needs a while to say what it found. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private Watchdog() {}

    /** Empty if the work overran. It cannot be killed, so it is interrupted and left behind on a daemon thread. */
    static <T> Optional<T> within(Duration timeout, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "grading");
        thread.setDaemon(true);
        thread.start();
        try {
            Duration patience = timeout.plus(timeout.dividedBy(2)).plus(GRACE);
            return Optional.of(task.get(patience.toMillis(), TimeUnit.MILLISECONDS));
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } finally {
            task.cancel(true);
        }
    }
}
