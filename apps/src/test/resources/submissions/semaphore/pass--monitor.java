package course.lab;

interface Gate {
    void P(String who) throws InterruptedException;

    void V(String who);
}

abstract class Counter {
    protected long permits;
}

public class Monitor extends Counter implements Gate {
    private static int made;

    public Monitor(int permits) {
        if (permits < 0) throw new IllegalArgumentException("negative: " + permits);
        this.permits = permits;
        made++;
    }

    public synchronized void P(String who) throws InterruptedException {
        if (Thread.interrupted()) throw new InterruptedException();
        while (permits <= 0) {
            System.out.printf("%s waits at %d%n", Thread.currentThread().getName(), permits);
            wait();
        }
        permits = Math.max(0, permits - 1);
    }

    public synchronized void V(String who) {
        permits++;
        notifyAll();
    }

    public static void main(String[] args) {
        new Thread(() -> new Monitor(1).V("main")).start();
    }
}
