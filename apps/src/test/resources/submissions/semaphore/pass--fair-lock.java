import java.util.concurrent.locks.*;

public class Fair {
    private final Lock lock = new ReentrantLock(true);
    private final Condition freed = lock.newCondition();
    private final int[] permits = new int[1];

    public Fair(int initial) { permits[0] = initial; }

    public void sem_wait() {
        lock.lock();
        try {
            while (permits[0] == 0) freed.awaitUninterruptibly();
            permits[0]--;
        } finally {
            lock.unlock();
        }
    }

    public void sem_post() {
        lock.lock();
        try {
            permits[0]++;
            freed.signal();
        } finally {
            lock.unlock();
        }
    }
}
