package turnstile.jdk.util.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.ScheduledThreadPoolExecutor}. Each delayed task has a thread that sleeps for it, so no time is ever compared. */
public class TheScheduledThreadPoolExecutor extends TheThreadPoolExecutor {
    private final List<DelayedTask<?>> pending = new ArrayList<>();

    public TheScheduledThreadPoolExecutor(int size) {
        this(size, new PoolThreads());
    }

    public TheScheduledThreadPoolExecutor(int size, ThreadFactory factory) {
        super(size, Math.max(1, size), 10, new LinkedBlockingQueue<>(), factory);
    }

    public ScheduledFuture<?> schedule(Runnable work, long delay, TimeUnit unit) {
        return schedule(Executors.callable(work), delay, unit);
    }

    public <V> ScheduledFuture<V> schedule(Callable<V> work, long delay, TimeUnit unit) {
        return plan(new DelayedTask<>(this, work, unit.toMillis(delay), false, 0));
    }

    public ScheduledFuture<?> scheduleAtFixedRate(Runnable work, long delay, long period, TimeUnit unit) {
        return scheduleWithFixedDelay(work, delay, period, unit);
    }

    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable work, long delay, long period, TimeUnit unit) {
        return plan(
                new DelayedTask<>(this, Executors.callable(work), unit.toMillis(delay), true, unit.toMillis(period)));
    }

    public void shutdown() {
        Kernel.begin();
        try {
            super.shutdown();
            for (DelayedTask<?> task : new ArrayList<>(pending)) {
                if (task.repeats) {
                    task.cancel(false);
                }
            }
        } finally {
            Kernel.end();
        }
    }

    public List<Runnable> shutdownNow() {
        Kernel.begin();
        try {
            List<Runnable> left = super.shutdownNow();
            for (DelayedTask<?> task : new ArrayList<>(pending)) {
                left.add(task);
                forget(task);
            }
            return left;
        } finally {
            Kernel.end();
        }
    }

    protected boolean expectsWork() {
        return !pending.isEmpty();
    }
    /** Inside a step: whether the pool still means to run a task. */
    final boolean expects(DelayedTask<?> task) {
        return pending.contains(task);
    }

    final void forget(DelayedTask<?> task) {
        Kernel.begin();
        try {
            pending.remove(task);
            Kernel.wakeAll(task);
            Kernel.wakeAll(getQueue());
        } finally {
            Kernel.end();
        }
    }

    private <V> DelayedTask<V> plan(DelayedTask<V> task) {
        Kernel.begin();
        try {
            if (isShutdown()) {
                reject(task, null);
            }
            pending.add(task);
            ensureWorker();
            Thread timer = new Thread(task::keepTime, "timer");
            timer.setDaemon(true);
            timer.start();
            return task;
        } finally {
            Kernel.end();
        }
    }
}
