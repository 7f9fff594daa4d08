package turnstile.jdk.util.concurrent.locks;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import turnstile.jdk.Kernel;
import turnstile.jdk.Quiet;
import turnstile.jdk.Waits;

/** A mutex of the kernel, apart from the object's monitor. */
public class TheReentrantLock {
    /** A timed tryLock looks so often in a timed run. */
    private static final int LOOKS = 2;

    private final boolean fair;

    /** How often its holder has locked it beyond the first time. */
    @Quiet
    int again;

    public TheReentrantLock() {
        this(false);
    }

    public TheReentrantLock(boolean fair) {
        this.fair = fair;
    }

    final int mutex() {
        return fair ? Kernel.fairLockOf(this) : Kernel.lockOf(this);
    }

    public void lock() {
        if (!locksAgain()) {
            Kernel.mutexLock(mutex());
        }
    }

    private boolean locksAgain() {
        boolean held = Kernel.owns(mutex());
        if (held) {
            again++;
        }
        return held;
    }

    public void lockInterruptibly() throws InterruptedException {
        Waits.enter();
        if (locksAgain()) {
            Kernel.end();
        } else {
            Kernel.mutexLock(mutex());
        }
        Waits.leave();
    }

    public boolean tryLock() {
        return locksAgain() || Kernel.tryLock(mutex());
    }

    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        Waits.checkInterrupt();
        for (int look = 1; look < LOOKS; look++) {
            if (tryLock()) {
                return true;
            }
            Thread.sleep(unit.toMillis(time) / (LOOKS - 1));
        }
        return tryLock();
    }

    public void unlock() {
        requireHeld();
        if (again > 0) {
            again--;
        } else {
            Kernel.mutexUnlock(mutex());
        }
    }

    final void requireHeld() {
        if (!isHeldByCurrentThread()) {
            throw new IllegalMonitorStateException();
        }
    }

    public boolean isHeldByCurrentThread() {
        return Kernel.owns(mutex());
    }

    public int getHoldCount() {
        return isHeldByCurrentThread() ? again + 1 : 0;
    }

    public boolean isLocked() {
        Kernel.begin();
        boolean free = Kernel.tryLock(mutex());
        if (free) {
            Kernel.mutexUnlock(mutex());
        }
        Kernel.end();
        return !free;
    }

    public final boolean isFair() {
        return fair;
    }

    public Condition newCondition() {
        return new LockCondition(this);
    }

    public final int getQueueLength() {
        return Kernel.sleepersOnMutex(mutex());
    }

    public final boolean hasQueuedThreads() {
        return getQueueLength() > 0;
    }

    public int getWaitQueueLength(Condition condition) {
        requireHeld();
        return Kernel.waiting(Kernel.conditionOf(condition));
    }

    public boolean hasWaiters(Condition condition) {
        return getWaitQueueLength(condition) > 0;
    }
}
