package turnstile.jdk.util.concurrent;

import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** A task that a timer thread puts in its pool's queue whenever it is due. */
final class DelayedTask<V> extends TheFutureTask<V> implements ScheduledFuture<V> {
    final boolean repeats;
    private final TheScheduledThreadPoolExecutor pool;
    private final long delay;
    private final long period;
    private boolean queued;

    DelayedTask(TheScheduledThreadPoolExecutor pool, Callable<V> work, long delay, boolean repeats, long period) {
        super(work);
        this.pool = pool;
        this.delay = delay;
        this.repeats = repeats;
        this.period = period;
    }

    public void run() {
        if (!repeats) {
            super.run();
        } else if (runAndReset()) {
            Kernel.begin();
            try {
                queued = false;
                Kernel.wakeAll(this);
            } finally {
                Kernel.end();
            }
        }
    }

    protected void done() {
        pool.forget(this);
    }

    public long getDelay(TimeUnit unit) {
        Kernel.unsupported("ScheduledFuture.getDelay");
        return 0;
    }

    public int compareTo(Delayed other) {
        Kernel.unsupported("ScheduledFuture.compareTo");
        return 0;
    }

    void keepTime() {
        long millis = delay;
        boolean due = false;
        try {
            while (true) {
                Kernel.begin();
                try {
                    if (!pool.expects(this)) {
                        return;
                    }
                    if (due) {
                        queued = true;
                        due = false;
                        millis = period;
                        pool.getQueue().add(this);
                    }
                    if (queued) {
                        Waits.block(this);
                    } else {
                        due = !Waits.blockFor(this, millis);
                    }
                } finally {
                    Kernel.end();
                }
            }
        } catch (InterruptedException e) {
            cancel(false);
        }
    }
}
