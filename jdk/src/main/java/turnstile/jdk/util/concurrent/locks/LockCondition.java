package turnstile.jdk.util.concurrent.locks;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** A condition of a {@link TheReentrantLock}. A signal wakes the thread that has waited longest. */
final class LockCondition implements Condition {
    private final TheReentrantLock lock;

    LockCondition(TheReentrantLock lock) {
        this.lock = lock;
    }

    @Override
    public void await() throws InterruptedException {
        await(false, 0);
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        return await(true, unit.toMillis(time));
    }

    /** A signal leaves all of the time, and a timeout none. */
    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
        return await(true, nanos / 1_000_000) ? nanos : 0;
    }

    @Override
    @SuppressWarnings("JavaUtilDate") // The JDK has this signature.
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        return await(true, deadline.getTime() - Kernel.clock());
    }

    private boolean await(boolean timed, long millis) throws InterruptedException {
        lock.requireHeld();
        Waits.enter();
        int again = letGo();
        boolean woken = true;
        if (timed) {
            Kernel.timeout(Waits.cycles(millis));
            woken = Kernel.timedWait(Kernel.conditionOf(this), lock.mutex());
        } else {
            Kernel.sleep(Kernel.conditionOf(this), lock.mutex());
        }
        boolean disturbed = Waits.wasDisturbed();
        takeBack(again);
        if (disturbed) {
            throw new InterruptedException();
        }
        return woken;
    }

    @Override
    public void awaitUninterruptibly() {
        lock.requireHeld();
        int again = letGo();
        Kernel.sleep(Kernel.conditionOf(this), lock.mutex());
        takeBack(again);
    }

    private int letGo() {
        int again = lock.again;
        lock.again = 0;
        return again;
    }

    private void takeBack(int again) {
        Kernel.mutexLock(lock.mutex());
        lock.again = again;
    }

    @Override
    public void signal() {
        lock.requireHeld();
        Kernel.wakeup(Kernel.conditionOf(this));
    }

    @Override
    public void signalAll() {
        lock.requireHeld();
        Kernel.wakeupAll(Kernel.conditionOf(this));
    }
}
