package turnstile.jdk.util.concurrent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.concurrent.AbstractExecutorService}. */
public abstract class TheAbstractExecutorService implements Executor {
    public abstract void shutdown();

    public abstract List<Runnable> shutdownNow();

    public abstract boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException;

    public Future<?> submit(Runnable work) {
        return submit(work, null);
    }

    public <T> Future<T> submit(Runnable work, @Nullable T result) {
        return submit(Executors.callable(work, result));
    }

    public <T> Future<T> submit(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        execute(task);
        return task;
    }

    public <T> List<Future<T>> invokeAll(Collection<Callable<T>> works) throws InterruptedException {
        return invokeAll(works, 0, null);
    }

    public <T> List<Future<T>> invokeAll(Collection<Callable<T>> works, long timeout, @Nullable TimeUnit unit)
            throws InterruptedException {
        List<Future<T>> futures = new ArrayList<>();
        boolean complete = false;
        try {
            for (Callable<T> work : works) {
                futures.add(submit(work));
            }
            for (Future<T> future : futures) {
                if (!((TheFutureTask<?>) future).awaitOutcome(timeout, unit)) {
                    return futures;
                }
            }
            complete = true;
            return futures;
        } finally {
            if (!complete) {
                for (Future<T> future : futures) {
                    future.cancel(true);
                }
            }
        }
    }

    public void close() {
        shutdown();
        boolean interrupted = false;
        boolean ended = false;
        while (!ended) {
            try {
                ended = awaitClosing();
            } catch (InterruptedException e) {
                interrupted = true;
                shutdownNow();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    protected boolean awaitClosing() throws InterruptedException {
        return awaitTermination(1, TimeUnit.DAYS);
    }
}
