public class Patient {
    private int permits;

    public Patient(int permits) { this.permits = permits; }

    public synchronized void down() throws InterruptedException {
        long deadline = System.currentTimeMillis() + 1000;
        while (permits == 0 && System.currentTimeMillis() < deadline) wait(10);
        permits--;
    }

    public synchronized void up() { permits++; notify(); }
}
