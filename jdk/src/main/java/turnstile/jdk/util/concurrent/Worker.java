package turnstile.jdk.util.concurrent;

import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** A thread of a pool. */
final class Worker implements Runnable {
    private final TheThreadPoolExecutor pool;
    final Thread thread;
    /** What it runs, or null while it is idle. */
    @Nullable
    Runnable task;

    Worker(TheThreadPoolExecutor pool, ThreadFactory factory, @Nullable Runnable task) {
        this.pool = pool;
        this.task = task;
        thread = factory.newThread(this);
    }

    public void run() {
        boolean failed = true;
        try {
            if (task == null) {
                pool.assign(this);
            }
            while (task != null) {
                pool.perform(thread, task);
                pool.assign(this);
            }
            failed = false;
        } finally {
            if (failed) {
                pool.replace(this);
            }
        }
    }
}
