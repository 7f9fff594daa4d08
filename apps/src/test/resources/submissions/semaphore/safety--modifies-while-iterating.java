import java.util.*;

public class Modifies {
    private final List<Thread> sleepers = new ArrayList<>();
    private int permits;

    public Modifies(int permits) { this.permits = permits; }

    public synchronized void down() throws InterruptedException {
        sleepers.add(Thread.currentThread());
        while (permits == 0) wait();
        permits--;
    }

    public synchronized void up() {
        permits++;
        for (Thread sleeper : sleepers) sleepers.remove(sleeper);
        notifyAll();
    }
}
