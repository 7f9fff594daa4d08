import java.util.*;
import java.util.concurrent.locks.LockSupport;

public class WakesAll {
    private final List<Thread> sleepers = new ArrayList<>();
    private int permits;

    public WakesAll(int permits) { this.permits = permits; }

    public void down() {
        while (true) {
            synchronized (this) {
                if (permits > 0) { permits--; return; }
                if (!sleepers.contains(Thread.currentThread())) sleepers.add(Thread.currentThread());
            }
            LockSupport.park();
        }
    }

    public synchronized void up() {
        permits++;
        for (Iterator<Thread> each = sleepers.iterator(); each.hasNext(); each.remove()) LockSupport.unpark(each.next());
    }
}
