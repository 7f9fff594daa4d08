import java.util.LinkedList;

class Fifo {
    private static class Waiter {
        boolean served;
    }

    private final LinkedList<Waiter> line = new LinkedList<>();
    private int permits;

    Fifo(int permits) { this.permits = permits; }

    void acquire() throws InterruptedException {
        Waiter me = new Waiter();
        synchronized (this) {
            if (permits > 0) {
                permits--;
                return;
            }
            line.addLast(me);
        }
        synchronized (me) {
            while (!me.served) me.wait();
        }
    }

    void release() {
        Waiter next;
        synchronized (this) {
            next = line.poll();
            if (next == null) {
                permits++;
                return;
            }
        }
        synchronized (next) {
            next.served = true;
            next.notify();
        }
    }
}
