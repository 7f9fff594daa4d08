package turnstile.jdk.util.concurrent;

import java.util.concurrent.ThreadFactory;
import turnstile.jdk.Kernel;

/** The default thread factory. */
final class PoolThreads implements ThreadFactory {
    private static int pools;

    private final int pool;
    private int threads;

    PoolThreads() {
        Kernel.begin();
        try {
            pool = ++pools;
        } finally {
            Kernel.end();
        }
    }

    public Thread newThread(Runnable work) {
        Kernel.begin();
        try {
            Thread thread = new Thread(work, "pool-" + pool + "-thread-" + ++threads);
            thread.setDaemon(false);
            return thread;
        } finally {
            Kernel.end();
        }
    }
}
