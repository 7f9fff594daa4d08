import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

public class Parks {
    private final AtomicBoolean guard = new AtomicBoolean();
    private final Queue<Thread> parked = new ArrayDeque<>();
    private volatile int count;

    public Parks(int count) { this.count = count; }

    private void enter() { while (!guard.compareAndSet(false, true)) Thread.yield(); }

    public void down() {
        enter();
        boolean waits = --count < 0;
        if (waits) parked.add(Thread.currentThread());
        guard.set(false);
        if (waits) LockSupport.park();
    }

    public void up() {
        enter();
        Thread next = ++count <= 0 ? parked.remove() : null;
        guard.set(false);
        LockSupport.unpark(next);
    }
}
