package turnstile.jdk.lang;

import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** A method that is final in the real class has a dollar sign after its name here, which the loader drops. */
public class TheObject {
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The same for all objects, since an address would tell apart states that no program can. */
    @Override
    public int hashCode() {
        return 1;
    }

    @Override
    public String toString() {
        return getClass().getName() + "@" + Integer.toHexString(hashCode());
    }

    @Override
    protected Object clone() throws CloneNotSupportedException {
        if (!(this instanceof Cloneable)) {
            throw new CloneNotSupportedException(getClass().getName());
        }
        Object copy = Kernel.newLike(this, Kernel.wordsOf(this));
        for (int offset = 0; offset < Kernel.wordsOf(this); offset++) {
            Kernel.setWord(copy, offset, Kernel.word(this, offset));
        }
        return copy;
    }

    public final Class<?> getClass$() {
        return Kernel.classOf(this);
    }

    public final void wait$() throws InterruptedException {
        int monitor = ownMonitor();
        Waits.enter();
        Kernel.sleep(Kernel.waitSetOf(this), monitor);
        enterAgain(monitor);
    }

    public final void wait$(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        } else if (millis == 0) {
            wait();
            return;
        }
        int monitor = ownMonitor();
        Waits.enter();
        Kernel.timeout(Waits.cycles(millis));
        Kernel.timedWait(Kernel.waitSetOf(this), monitor);
        enterAgain(monitor);
    }

    public final void wait$(long millis, int nanos) throws InterruptedException {
        wait(nanos > 0 ? millis + 1 : millis);
    }

    public final void notify$() {
        ownMonitor();
        Kernel.wakeup(Kernel.waitSetOf(this));
    }

    public final void notifyAll$() {
        ownMonitor();
        Kernel.wakeupAll(Kernel.waitSetOf(this));
    }

    private int ownMonitor() {
        int monitor = Kernel.monitorOf(this);
        if (!Kernel.owns(monitor)) {
            throw new IllegalMonitorStateException("current thread is not owner");
        }
        return monitor;
    }

    private static void enterAgain(int monitor) throws InterruptedException {
        boolean disturbed = Waits.wasDisturbed();
        Kernel.mutexLock(monitor);
        if (disturbed) {
            throw new InterruptedException();
        }
    }
}
