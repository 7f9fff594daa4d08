package turnstile.jdk.util.concurrent;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.FutureTask}. */
public class TheFutureTask<V> implements Runnable {
    private final Callable<V> work;
    private @Nullable Thread runner;
    private boolean finished;
    private boolean cancelled;
    private @Nullable V result;
    private @Nullable Throwable failure;

    public TheFutureTask(Callable<V> work) {
        this.work = Objects.requireNonNull(work);
    }

    public TheFutureTask(Runnable work, @Nullable V result) {
        this(Executors.callable(work, result));
    }

    public void run() {
        attempt(false);
    }

    protected boolean runAndReset() {
        return attempt(true);
    }

    protected void done() {}

    public boolean isDone() {
        Kernel.begin();
        try {
            return finished;
        } finally {
            Kernel.end();
        }
    }

    public boolean isCancelled() {
        Kernel.begin();
        try {
            return cancelled;
        } finally {
            Kernel.end();
        }
    }

    public boolean cancel(boolean interrupt) {
        Kernel.begin();
        try {
            if (finished) {
                return false;
            }
            finished = true;
            cancelled = true;
            if (interrupt && runner != null) {
                runner.interrupt();
            }
            Kernel.wakeAll(this);
        } finally {
            Kernel.end();
        }
        done();
        return true;
    }

    public @Nullable V get() throws InterruptedException, ExecutionException {
        awaitOutcome(0, null);
        return outcome();
    }

    public @Nullable V get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (!awaitOutcome(timeout, Objects.requireNonNull(unit))) {
            throw new TimeoutException();
        }
        return outcome();
    }

    final boolean awaitOutcome(long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        while (true) {
            Kernel.begin();
            try {
                if (finished) {
                    return true;
                }
                if (!Patience.block(this, timeout, unit)) {
                    return false;
                }
            } finally {
                Kernel.end();
            }
        }
    }
    /** Needs no step, as nothing changes once the task has finished. */
    private @Nullable V outcome() throws ExecutionException {
        if (cancelled) {
            throw new CancellationException();
        }
        if (failure != null) {
            throw new ExecutionException(failure);
        }
        return result;
    }

    private boolean attempt(boolean repeats) {
        Kernel.begin();
        try {
            if (finished || runner != null) {
                return false;
            }
            runner = Thread.currentThread();
        } finally {
            Kernel.end();
        }
        V value = null;
        Throwable thrown = null;
        try {
            value = work.call();
        } catch (Throwable e) {
            thrown = e;
        }
        Kernel.begin();
        try {
            runner = null;
            if (finished) {
                return false;
            }
            if (repeats && thrown == null) {
                return true;
            }
            result = value;
            failure = thrown;
            finished = true;
            Kernel.wakeAll(this);
        } finally {
            Kernel.end();
        }
        done();
        return false;
    }
}
