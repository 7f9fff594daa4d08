public class Signals {
    private int signals;

    public synchronized void take() { signals++; notify(); }

    public synchronized void release() throws InterruptedException {
        while (signals == 0) wait();
        signals--;
    }
}
