package turnstile.jdk.util.concurrent;

import java.util.concurrent.TimeUnit;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** A semaphore of the kernel. Whoever wants several permits at once waits beside it until they are all there. */
public class TheSemaphore {
    private final boolean fair;
    private final Object crowd = Kernel.mayTakeSeveral() ? new Object() : this;

    public TheSemaphore(int permits) {
        this(permits, false);
    }

    public TheSemaphore(int permits, boolean fair) {
        this.fair = fair;
        Kernel.setPermits(semaphore(), permits);
    }

    private int semaphore() {
        return fair ? Kernel.fairSemaphoreOf(this) : Kernel.semaphoreOf(this);
    }

    public void acquire() throws InterruptedException {
        Waits.enter();
        Kernel.down(semaphore());
        Waits.leave();
    }

    public void acquireUninterruptibly() {
        Kernel.down(semaphore());
    }

    public boolean tryAcquire() {
        return Kernel.tryDown(semaphore());
    }

    public boolean tryAcquire(long time, TimeUnit unit) throws InterruptedException {
        Kernel.timeout(Waits.cycles(unit.toMillis(time)));
        Waits.enter();
        boolean got = Kernel.timedDown(semaphore());
        Waits.leave();
        return got;
    }

    public void acquire(int permits) throws InterruptedException {
        if (permits == 1) {
            acquire();
            return;
        }
        while (!beginByTaking(permits)) {
            Waits.block(crowd);
        }
    }

    public void acquireUninterruptibly(int permits) {
        while (!beginByTaking(permits)) {
            Waits.blockUninterruptibly(crowd);
        }
    }

    public boolean tryAcquire(int permits) {
        boolean got = beginByTaking(permits);
        Kernel.end();
        return got;
    }

    public boolean tryAcquire(int permits, long time, TimeUnit unit) throws InterruptedException {
        while (!beginByTaking(permits)) {
            if (!Waits.blockFor(crowd, unit.toMillis(time))) {
                return false;
            }
        }
        return true;
    }

    /** If it cannot have them, the step goes on, so that the caller can sleep in it. */
    private boolean beginByTaking(int permits) {
        requireNotNegative(permits);
        Kernel.begin();
        boolean got = takeSeveral(permits);
        if (got) {
            Kernel.end();
        }
        return got;
    }

    private boolean takeSeveral(int permits) {
        boolean enough = availablePermits() >= permits;
        for (int taken = 0; enough && taken < permits; taken++) {
            Kernel.tryDown(semaphore());
        }
        return enough;
    }

    public void release() {
        release(1);
    }

    public void release(int permits) {
        requireNotNegative(permits);
        if (!Kernel.mayTakeSeveral()) {
            Kernel.up(semaphore(), permits);
            return;
        }
        Kernel.begin();
        Kernel.up(semaphore(), permits);
        Kernel.wakeAll(crowd);
        Kernel.end();
    }

    private static void requireNotNegative(int permits) {
        if (permits < 0) {
            throw new IllegalArgumentException();
        }
    }

    /** The kernel's count is lower by one for each sleeper. */
    public int availablePermits() {
        Kernel.begin();
        int permits = Kernel.permits(semaphore()) + Kernel.sleepersOnSemaphore(semaphore());
        Kernel.end();
        return permits;
    }

    public int drainPermits() {
        Kernel.begin();
        int drained = 0;
        while (Kernel.tryDown(semaphore())) {
            drained++;
        }
        Kernel.end();
        return drained;
    }

    public final int getQueueLength() {
        Kernel.begin();
        int length = Kernel.sleepersOnSemaphore(semaphore())
                + (Kernel.mayTakeSeveral() ? Kernel.waiting(Kernel.queueOf(crowd)) : 0);
        Kernel.end();
        return length;
    }

    public final boolean hasQueuedThreads() {
        return getQueueLength() > 0;
    }

    public boolean isFair() {
        return fair;
    }
}
