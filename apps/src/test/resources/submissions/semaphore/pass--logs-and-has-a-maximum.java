import java.io.PrintStream;

public class Chatty {
    private final PrintStream log;
    private final int maximum;
    private short permits;

    public Chatty(int maxPermits, Integer initial, PrintStream log) {
        this.log = log;
        maximum = maxPermits;
        permits = (short) initial.intValue();
    }

    public synchronized void down() {
        log.println("down at " + System.nanoTime());
        while (permits == 0) {
            try { wait(); } catch (InterruptedException e) { System.exit(1); }
        }
        permits--;
    }

    public synchronized void up() {
        if (permits < maximum) permits++;
        notify();
    }
}
