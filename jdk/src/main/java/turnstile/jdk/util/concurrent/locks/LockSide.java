package turnstile.jdk.util.concurrent.locks;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** The reading or the writing side of a lock. */
public class LockSide {
    final TheReentrantReadWriteLock lock;
    private final boolean write;

    LockSide(TheReentrantReadWriteLock lock, boolean write) {
        this.lock = lock;
        this.write = write;
    }

    public void lock() {
        while (true) {
            Kernel.begin();
            try {
                if (lock.take(write, false)) {
                    return;
                }
                lock.joinLine();
                Waits.blockUninterruptibly(lock);
            } finally {
                Kernel.end();
            }
        }
    }

    public void lockInterruptibly() throws InterruptedException {
        tryLock(0, null);
    }

    public boolean tryLock() {
        Kernel.begin();
        try {
            return lock.take(write, true);
        } finally {
            Kernel.end();
        }
    }

    public boolean tryLock(long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        boolean taken = false;
        try {
            while (true) {
                Kernel.begin();
                try {
                    Waits.checkInterrupt();
                    taken = lock.take(write, false);
                    if (taken) {
                        return true;
                    }
                    lock.joinLine();
                    if (unit == null) {
                        Waits.block(lock);
                    } else if (!Waits.blockFor(lock, unit.toMillis(timeout))) {
                        return false;
                    }
                } finally {
                    Kernel.end();
                }
            }
        } finally {
            if (!taken) {
                lock.leaveLine();
            }
        }
    }

    public void unlock() {
        lock.release(write);
    }
}
