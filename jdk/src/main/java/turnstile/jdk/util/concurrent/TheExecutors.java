package turnstile.jdk.util.concurrent;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.util.concurrent.Executors}. */
public final class TheExecutors {
    private TheExecutors() {}

    public static ThreadFactory defaultThreadFactory() {
        return new PoolThreads();
    }

    public static ExecutorService newFixedThreadPool(int size) {
        return newFixedThreadPool(size, new PoolThreads());
    }

    public static ExecutorService newFixedThreadPool(int size, ThreadFactory factory) {
        return (ExecutorService) new TheThreadPoolExecutor(size, size, 0, new LinkedBlockingQueue<>(), factory);
    }

    public static ExecutorService newSingleThreadExecutor() {
        return newFixedThreadPool(1);
    }

    public static ExecutorService newSingleThreadExecutor(ThreadFactory factory) {
        return newFixedThreadPool(1, factory);
    }

    public static ExecutorService newCachedThreadPool() {
        return newCachedThreadPool(new PoolThreads());
    }

    public static ExecutorService newCachedThreadPool(ThreadFactory factory) {
        return (ExecutorService)
                new TheThreadPoolExecutor(0, Integer.MAX_VALUE, 60_000, new SynchronousQueue<>(), factory);
    }

    public static ScheduledExecutorService newScheduledThreadPool(int size) {
        return new ScheduledThreadPoolExecutor(size);
    }

    public static ScheduledExecutorService newScheduledThreadPool(int size, ThreadFactory factory) {
        return new ScheduledThreadPoolExecutor(size, factory);
    }

    public static ScheduledExecutorService newSingleThreadScheduledExecutor() {
        return newScheduledThreadPool(1);
    }

    public static ScheduledExecutorService newSingleThreadScheduledExecutor(ThreadFactory factory) {
        return newScheduledThreadPool(1, factory);
    }

    public static Callable<Object> callable(Runnable work) {
        return callable(work, null);
    }

    public static <T> Callable<T> callable(Runnable work, @Nullable T result) {
        Objects.requireNonNull(work);
        return () -> {
            work.run();
            return result;
        };
    }
}
