package turnstile.jdk;

import turnstile.jdk.lang.TheThread;

/** Waits that an interrupt can end. Each is called within a step, and ends it. */
public final class Waits {
    /** As the machine counts them. */
    private static final int CYCLES_FOR_MILLISECOND = 2_000;

    private static final int LONGEST_MILLISECONDS = Integer.MAX_VALUE / CYCLES_FOR_MILLISECOND;

    private Waits() {}

    public static void block(Object on) throws InterruptedException {
        enter();
        Kernel.sleep(Kernel.queueOf(on));
        leave();
    }

    public static void blockUninterruptibly(Object on) {
        Kernel.sleep(Kernel.queueOf(on));
    }

    /** False if the time ran out. */
    public static boolean blockFor(Object on, long millis) throws InterruptedException {
        enter();
        Kernel.timeout(cycles(millis));
        boolean woken = Kernel.timedWait(Kernel.queueOf(on));
        leave();
        return woken;
    }

    /** As {@link #blockFor}, but a search gives up only if the awaited threads cannot finish by themselves. */
    public static boolean awaitEnd(Object on, long millis) throws InterruptedException {
        if (Kernel.mayWaitForStop()) {
            return blockFor(on, millis);
        }
        enter();
        Kernel.timeout(cycles(millis));
        boolean woken = Kernel.patientWait(Kernel.queueOf(on));
        leave();
        return woken;
    }

    /** Without a branch, so that the time steers nothing. */
    public static int cycles(long millis) {
        return (int) Math.min(millis, LONGEST_MILLISECONDS) * CYCLES_FOR_MILLISECOND;
    }

    public static void checkInterrupt() throws InterruptedException {
        if (Kernel.mayInterrupt() && Thread.interrupted()) {
            // This ends the step, however deeply it is nested.
            Kernel.yield();
            throw new InterruptedException();
        }
    }

    /** Begins a step that ends in a call which may sleep, unless the thread is interrupted already. */
    public static void enter() throws InterruptedException {
        if (Kernel.mayInterrupt()) {
            Kernel.begin();
            checkInterrupt();
            TheThread.current().beginWait();
        }
    }

    public static void leave() throws InterruptedException {
        if (wasDisturbed()) {
            throw new InterruptedException();
        }
    }

    /** Whether an interrupt ended the wait, and has been used up by that. */
    public static boolean wasDisturbed() {
        return Kernel.mayInterrupt() && TheThread.current().endWait() && Thread.interrupted();
    }
}
