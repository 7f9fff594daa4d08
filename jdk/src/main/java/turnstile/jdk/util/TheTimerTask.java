package turnstile.jdk.util;

import turnstile.jdk.Kernel;

/** Stands for {@link java.util.TimerTask}. */
public abstract class TheTimerTask implements Runnable {
    private boolean over;

    protected TheTimerTask() {}

    /** True if that prevents some run of it. */
    public boolean cancel() {
        return finish();
    }

    final boolean finish() {
        Kernel.begin();
        boolean was = over;
        over = true;
        Kernel.end();
        return !was;
    }

    final boolean isStillDue() {
        Kernel.begin();
        boolean due = !over;
        Kernel.end();
        return due;
    }
}
