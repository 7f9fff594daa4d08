package turnstile.jdk.util.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** Stands for {@link java.util.concurrent.ThreadPoolExecutor}. Idle workers wait on the queue, and those who await termination on the pool. */
public class TheThreadPoolExecutor extends TheAbstractExecutorService {
    private final int coreSize;
    private final int maximumSize;
    private final long keepAliveMillis;
    /** Whether the queue holds only what idle workers are about to take, in place of a synchronous one. */
    private final boolean handsOver;

    private final BlockingQueue<Runnable> queue;
    private final List<Worker> workers = new ArrayList<>();
    private ThreadFactory factory;
    private @Nullable RejectedExecutionHandler handler;
    private boolean coreExpires;
    private boolean shutDown;
    private boolean stopped;
    private long completed;

    public TheThreadPoolExecutor(int core, int maximum, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue) {
        this(core, maximum, keepAlive, unit, queue, new PoolThreads(), null);
    }

    public TheThreadPoolExecutor(
            int core,
            int maximum,
            long keepAlive,
            TimeUnit unit,
            BlockingQueue<Runnable> queue,
            ThreadFactory factory) {
        this(core, maximum, keepAlive, unit, queue, factory, null);
    }

    public TheThreadPoolExecutor(
            int core,
            int maximum,
            long keepAlive,
            TimeUnit unit,
            BlockingQueue<Runnable> queue,
            RejectedExecutionHandler handler) {
        this(core, maximum, keepAlive, unit, queue, new PoolThreads(), handler);
    }

    public TheThreadPoolExecutor(
            int core,
            int maximum,
            long keepAlive,
            TimeUnit unit,
            BlockingQueue<Runnable> queue,
            ThreadFactory factory,
            @Nullable RejectedExecutionHandler handler) {
        this(core, maximum, unit.toMillis(keepAlive), queue, factory);
        this.handler = handler;
    }

    TheThreadPoolExecutor(
            int core, int maximum, long keepAliveMillis, BlockingQueue<Runnable> queue, ThreadFactory factory) {
        if (core < 0 || maximum <= 0 || maximum < core) {
            throw new IllegalArgumentException();
        }
        coreSize = core;
        maximumSize = maximum;
        this.keepAliveMillis = keepAliveMillis;
        handsOver = queue instanceof SynchronousQueue;
        this.queue = handsOver ? new LinkedBlockingQueue<>() : Objects.requireNonNull(queue);
        this.factory = Objects.requireNonNull(factory);
    }

    public void execute(Runnable task) {
        Objects.requireNonNull(task);
        RejectedExecutionHandler refusal;
        Kernel.begin();
        try {
            if (!shutDown && accept(task)) {
                return;
            }
            refusal = handler;
        } finally {
            Kernel.end();
        }
        reject(task, refusal);
    }

    public void shutdown() {
        Kernel.begin();
        try {
            shutDown = true;
            Kernel.wakeAll(queue);
            Kernel.wakeAll(this);
        } finally {
            Kernel.end();
        }
    }

    public List<Runnable> shutdownNow() {
        Kernel.begin();
        try {
            shutdown();
            stopped = true;
            for (Worker worker : workers) {
                worker.thread.interrupt();
            }
            List<Runnable> left = new ArrayList<>();
            if (!handsOver) {
                queue.drainTo(left);
            }
            return left;
        } finally {
            Kernel.end();
        }
    }

    public boolean isShutdown() {
        Kernel.begin();
        try {
            return shutDown;
        } finally {
            Kernel.end();
        }
    }

    public boolean isTerminated() {
        Kernel.begin();
        try {
            return shutDown && workers.isEmpty() && !expectsWork();
        } finally {
            Kernel.end();
        }
    }

    public boolean isTerminating() {
        Kernel.begin();
        try {
            return shutDown && !isTerminated();
        } finally {
            Kernel.end();
        }
    }

    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        long millis = unit.toMillis(timeout);
        while (true) {
            Kernel.begin();
            try {
                if (isTerminated()) {
                    return true;
                }
                if (!(shutDown ? Waits.awaitEnd(this, millis) : Waits.blockFor(this, millis))) {
                    return false;
                }
            } finally {
                Kernel.end();
            }
        }
    }

    protected boolean awaitClosing() throws InterruptedException {
        Kernel.begin();
        try {
            if (isTerminated()) {
                return true;
            }
            Waits.block(this);
            return false;
        } finally {
            Kernel.end();
        }
    }

    public int getCorePoolSize() {
        return coreSize;
    }

    public int getMaximumPoolSize() {
        return maximumSize;
    }

    public int getPoolSize() {
        Kernel.begin();
        try {
            return workers.size();
        } finally {
            Kernel.end();
        }
    }

    public int getActiveCount() {
        Kernel.begin();
        try {
            int active = 0;
            for (Worker worker : workers) {
                if (worker.task != null) {
                    active++;
                }
            }
            return active;
        } finally {
            Kernel.end();
        }
    }

    public long getCompletedTaskCount() {
        Kernel.begin();
        try {
            return completed;
        } finally {
            Kernel.end();
        }
    }

    public long getTaskCount() {
        Kernel.begin();
        try {
            return completed + getActiveCount() + queue.size();
        } finally {
            Kernel.end();
        }
    }

    public BlockingQueue<Runnable> getQueue() {
        return queue;
    }

    public void setThreadFactory(ThreadFactory factory) {
        Kernel.begin();
        try {
            this.factory = factory;
        } finally {
            Kernel.end();
        }
    }

    public void setRejectedExecutionHandler(RejectedExecutionHandler handler) {
        Kernel.begin();
        try {
            this.handler = handler;
        } finally {
            Kernel.end();
        }
    }

    public void allowCoreThreadTimeOut(boolean allowed) {
        Kernel.begin();
        try {
            coreExpires = allowed;
            Kernel.wakeAll(queue);
        } finally {
            Kernel.end();
        }
    }

    public boolean prestartCoreThread() {
        Kernel.begin();
        try {
            return workers.size() < coreSize && startWorker(null);
        } finally {
            Kernel.end();
        }
    }

    public int prestartAllCoreThreads() {
        Kernel.begin();
        try {
            int started = 0;
            while (prestartCoreThread()) {
                started++;
            }
            return started;
        } finally {
            Kernel.end();
        }
    }

    protected void beforeExecute(Thread thread, Runnable task) {}

    protected void afterExecute(Runnable task, @Nullable Throwable failure) {}
    /** Whether tasks that were accepted are yet to reach the queue. */
    protected boolean expectsWork() {
        return false;
    }

    final void perform(Thread thread, Runnable task) {
        beforeExecute(thread, task);
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            afterExecute(task, e);
            throw e;
        }
        afterExecute(task, null);
    }
    /** Gives a worker its next task, or retires it and leaves it with none. */
    final void assign(Worker worker) {
        boolean expired = false;
        while (true) {
            Kernel.begin();
            try {
                if (worker.task != null) {
                    completed++;
                }
                worker.task = queue.poll();
                if (worker.task != null) {
                    if (!stopped) {
                        Thread.interrupted();
                    }
                    return;
                }
                boolean spare = !expectsWork() && (coreExpires || workers.size() > coreSize);
                if ((shutDown && !expectsWork()) || (spare && expired)) {
                    retire(worker);
                    return;
                }
                expired = idle(spare);
            } finally {
                Kernel.end();
            }
        }
    }
    /** A task has thrown, which ends its thread. */
    final void replace(Worker worker) {
        Kernel.begin();
        try {
            completed++;
            retire(worker);
            if (!queue.isEmpty() || (!shutDown && workers.size() < coreSize)) {
                startWorker(null);
            }
        } finally {
            Kernel.end();
        }
    }

    final void ensureWorker() {
        if (workers.isEmpty() || workers.size() < coreSize) {
            startWorker(null);
        }
    }

    final void reject(Runnable task, @Nullable RejectedExecutionHandler refusal) {
        if (refusal == null) {
            throw new RejectedExecutionException("Task " + task + " rejected from " + this);
        }
        refusal.rejectedExecution(task, (ThreadPoolExecutor) (Object) this);
    }

    private boolean idle(boolean spare) {
        try {
            if (spare) {
                return !Waits.blockFor(queue, keepAliveMillis);
            }
            Waits.block(queue);
            return false;
        } catch (InterruptedException e) {
            return false;
        }
    }

    private boolean accept(Runnable task) {
        if (workers.size() < coreSize) {
            return startWorker(task);
        }
        if ((!handsOver || workers.size() - getActiveCount() > queue.size()) && queue.offer(task)) {
            ensureWorker();
            return true;
        }
        return workers.size() < maximumSize && startWorker(task);
    }

    private boolean startWorker(@Nullable Runnable task) {
        Worker worker = new Worker(this, factory, task);
        workers.add(worker);
        worker.thread.start();
        return true;
    }

    private void retire(Worker worker) {
        workers.remove(worker);
        if (workers.isEmpty()) {
            Kernel.wakeAll(this);
        }
    }
    /** Stands for {@link ThreadPoolExecutor.AbortPolicy}. */
    public static class AbortPolicy implements RejectedExecutionHandler {
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
            ((TheThreadPoolExecutor) (Object) pool).reject(task, null);
        }
    }
    /** Stands for {@link ThreadPoolExecutor.CallerRunsPolicy}. */
    public static class CallerRunsPolicy implements RejectedExecutionHandler {
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
            if (!pool.isShutdown()) {
                task.run();
            }
        }
    }
    /** Stands for {@link ThreadPoolExecutor.DiscardPolicy}. */
    public static class DiscardPolicy implements RejectedExecutionHandler {
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {}
    }
}
