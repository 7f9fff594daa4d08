package turnstile.jdk.util;

import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/**
 * Stands for {@link java.util.Timer}. Each task has a thread that sleeps for it, so no time is ever compared. They take
 * turns, as the tasks on the one thread of a real timer do.
 */
public class TheTimer {
    private final String name;
    private final boolean daemon;
    private final Object turn = new Object();
    private boolean cancelled;

    public TheTimer() {
        this(false);
    }

    public TheTimer(boolean daemon) {
        this("Timer-0", daemon);
    }

    public TheTimer(String name) {
        this(name, false);
    }

    public TheTimer(String name, boolean daemon) {
        this.name = name;
        this.daemon = daemon;
    }

    public void schedule(TheTimerTask task, long delay) {
        start(() -> {
            if (sleepFor(delay)) {
                runInTurn(task, false);
            }
        });
    }

    public void schedule(TheTimerTask task, long delay, long period) {
        start(() -> {
            long millis = delay;
            while (sleepFor(millis) && runInTurn(task, true)) {
                millis = period;
            }
        });
    }

    public void scheduleAtFixedRate(TheTimerTask task, long delay, long period) {
        schedule(task, delay, period);
    }

    public void cancel() {
        Kernel.begin();
        cancelled = true;
        Kernel.wakeAll(this);
        Kernel.end();
    }

    private boolean isCancelled() {
        Kernel.begin();
        boolean was = cancelled;
        Kernel.end();
        return was;
    }

    private void start(Runnable work) {
        if (isCancelled()) {
            throw new IllegalStateException("Timer already cancelled.");
        }
        Thread thread = new Thread(work, name);
        thread.setDaemon(daemon);
        thread.start();
    }

    /** False if the timer is cancelled. */
    private boolean sleepFor(long millis) {
        Kernel.begin();
        if (cancelled) {
            Kernel.end();
            return false;
        }
        Kernel.timeout(Waits.cycles(millis));
        return !Kernel.timedWait(Kernel.queueOf(this));
    }

    private boolean runInTurn(TheTimerTask task, boolean repeats) {
        synchronized (turn) {
            boolean due = !isCancelled() && (repeats ? task.isStillDue() : task.finish());
            if (due) {
                task.run();
            }
            return due;
        }
    }
}
