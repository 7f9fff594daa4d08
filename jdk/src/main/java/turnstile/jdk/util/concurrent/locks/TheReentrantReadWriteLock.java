package turnstile.jdk.util.concurrent.locks;

import java.util.Collections;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.util.Sequence;

/** Stands for {@link java.util.concurrent.locks.ReentrantReadWriteLock}. Unless it is fair, anyone may overtake a waiting thread. */
public class TheReentrantReadWriteLock {
    private final boolean fair;
    private final ReadLock readLock = new ReadLock(this);
    private final WriteLock writeLock = new WriteLock(this);
    /** A thread is here once for each hold. */
    private final Sequence<Thread> readers = new Sequence<>();
    /** Who waits for a fair lock, in order of arrival. */
    private final Sequence<Thread> line = new Sequence<>();

    private @Nullable Thread writer;
    private int writeHolds;

    public TheReentrantReadWriteLock() {
        this(false);
    }

    public TheReentrantReadWriteLock(boolean fair) {
        this.fair = fair;
    }

    public ReadLock readLock() {
        return readLock;
    }

    public WriteLock writeLock() {
        return writeLock;
    }

    public boolean isFair() {
        return fair;
    }

    public int getReadLockCount() {
        Kernel.begin();
        try {
            return readers.size();
        } finally {
            Kernel.end();
        }
    }

    public int getReadHoldCount() {
        Kernel.begin();
        try {
            return Collections.frequency(readers, Thread.currentThread());
        } finally {
            Kernel.end();
        }
    }

    public int getWriteHoldCount() {
        Kernel.begin();
        try {
            return writer == Thread.currentThread() ? writeHolds : 0;
        } finally {
            Kernel.end();
        }
    }

    public boolean isWriteLocked() {
        Kernel.begin();
        try {
            return writer != null;
        } finally {
            Kernel.end();
        }
    }

    public boolean isWriteLockedByCurrentThread() {
        return getWriteHoldCount() > 0;
    }
    /** Inside a step: takes the lock if that is possible, and unless barging also in turn. */
    final boolean take(boolean write, boolean barging) {
        Thread me = Thread.currentThread();
        if (writer != me) {
            if (writer != null || (write && !readers.isEmpty())) {
                return false;
            }
            if (!barging && !line.isEmpty() && line.get(0) != me && !readers.contains(me)) {
                return false;
            }
        }
        if (write) {
            writer = me;
            writeHolds++;
        } else {
            readers.add(me);
        }
        leaveLine();
        return true;
    }

    final void joinLine() {
        if (fair && !line.contains(Thread.currentThread())) {
            line.add(Thread.currentThread());
        }
    }

    final void leaveLine() {
        if (fair) {
            Kernel.begin();
            try {
                if (line.remove(Thread.currentThread())) {
                    Kernel.wakeAll(this);
                }
            } finally {
                Kernel.end();
            }
        }
    }

    final void release(boolean write) {
        Kernel.begin();
        try {
            Thread me = Thread.currentThread();
            if (write) {
                if (writer != me) {
                    throw new IllegalMonitorStateException();
                }
                if (--writeHolds == 0) {
                    writer = null;
                }
            } else if (!readers.remove(me)) {
                throw new IllegalMonitorStateException("attempt to unlock read lock, not locked by current thread");
            }
            Kernel.wakeAll(this);
        } finally {
            Kernel.end();
        }
    }
    /** Stands for {@link java.util.concurrent.locks.ReentrantReadWriteLock.ReadLock}. */
    public static class ReadLock extends LockSide {
        ReadLock(TheReentrantReadWriteLock lock) {
            super(lock, false);
        }

        public Condition newCondition() {
            throw new UnsupportedOperationException();
        }
    }
    /** Stands for {@link java.util.concurrent.locks.ReentrantReadWriteLock.WriteLock}. */
    public static class WriteLock extends LockSide {
        WriteLock(TheReentrantReadWriteLock lock) {
            super(lock, true);
        }

        public boolean isHeldByCurrentThread() {
            return getHoldCount() > 0;
        }

        public int getHoldCount() {
            return lock.getWriteHoldCount();
        }
    }
}
