package turnstile.jdk.lang;

import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Quiet;
import turnstile.jdk.Waits;

/** A thread takes one of the machine's dormant processes when it starts, and keeps it. */
public class TheThread implements Runnable {
    /** The threads that have started are linked in that order. So none has to look at a later one to find itself. */
    @Quiet
    private static @Nullable TheThread earliest;

    @Quiet
    private static @Nullable TheThread latest;

    @Quiet
    private static int unnamed;

    @Quiet
    private static int made;

    private static int daemonsStarted;
    private static int othersStarted;

    private final @Nullable Runnable target;

    @Quiet
    private int id = made++ == 0 ? 1 : made + 12;

    @Quiet
    private String name;

    /** Its pid plus one; 0 before it starts. Stories find its name by this. */
    @Quiet
    private int slot;

    @Quiet
    private @Nullable TheThread later;

    /** The first of its thread-local values. Only the thread itself uses them. */
    @Quiet
    public @Nullable LocalValue locals;

    @Quiet
    private boolean daemon;

    @Quiet
    private int priority = Thread.NORM_PRIORITY;

    /** Whether it is in a wait that an interrupt ends, and whether one has. */
    @Quiet
    private boolean interruptible;

    @Quiet
    private boolean disturbed;

    private boolean interrupted;
    private boolean ended;
    private boolean awaitedForSomeTime;
    private boolean permit;

    /** It parks in the wait set of this object, so that it can wake for no reason where that is asked for. */
    private final Object parking = Kernel.mayPark() ? new Object() : this;

    public TheThread() {
        this((Runnable) null);
    }

    public TheThread(@Nullable Runnable target) {
        this(target, "Thread-" + unnamed++);
    }

    public TheThread(String name) {
        this(null, name);
    }

    public TheThread(@Nullable Runnable target, String name) {
        this.target = target;
        this.name = name.toString();
        this.daemon = Kernel.daemonSlots() > 0 && earliest != null && current().daemon;
    }

    /** Makes a thread for a process that is there from the start. */
    public static void adopt(int pid) {
        TheThread thread = new TheThread(null, pid == 0 ? "main" : "T" + (pid + 1));
        thread.id = 1 + 60 * pid;
        thread.takeSlot(pid);
    }

    private void takeSlot(int pid) {
        slot = pid + 1;
        if (latest == null) {
            earliest = this;
        } else {
            latest.later = this;
        }
        latest = this;
    }

    public static TheThread current() {
        for (TheThread thread = earliest; thread != null; thread = thread.later) {
            if (thread.slot == Kernel.pid() + 1) {
                return thread;
            }
        }
        throw new IllegalStateException("a process without a thread");
    }

    public static TheThread currentThread() {
        return current();
    }

    public void start() {
        Kernel.begin();
        if (slot != 0) {
            Kernel.end();
            throw new IllegalThreadStateException();
        }
        int slots = daemon ? Kernel.daemonSlots() : Kernel.threadSlots();
        int number = daemon ? daemonsStarted++ : othersStarted++;
        if (number == slots) {
            Kernel.exceed("the program starts more than " + slots + (daemon ? " daemon threads" : " threads"));
        }
        takeSlot(Kernel.ownTasks() + (daemon ? 0 : Kernel.daemonSlots()) + number);
        Kernel.spawn(slot - 1);
        Kernel.end();
    }

    @Override
    public void run() {
        if (target != null) {
            target.run();
        }
    }

    /** The process ends in this same step. A JVM notifies the thread's monitor, which matters only if that is in use. */
    public final void end() {
        Kernel.begin();
        if (!Kernel.hasMonitor(this)) {
            announceEnd();
            Kernel.end();
            return;
        }
        Kernel.end();
        synchronized (this) {
            notifyAll();
            announceEnd();
        }
    }

    private void announceEnd() {
        Kernel.begin();
        ended = true;
        if (awaitedForSomeTime) {
            Kernel.wakeAll(this);
        }
        Kernel.end();
    }

    private boolean isLockedByCaller() {
        return Kernel.hasMonitor(this) && holdsLock(this);
    }

    public final boolean isAlive() {
        Kernel.begin();
        boolean alive = slot != 0 && !ended;
        Kernel.end();
        return alive;
    }

    public final void join() throws InterruptedException {
        while (isLockedByCaller() && isAlive()) {
            wait();
        }
        Kernel.begin();
        // Only an interrupt can tell a join that returns at once from none. Not to look keeps twins alike for a search.
        if (slot == 0 || (Kernel.mayInterrupt() && (current().interrupted || Kernel.hasMonitor(this)) && ended)) {
            Kernel.end();
            return;
        }
        Waits.enter();
        Kernel.join(slot - 1);
        Waits.leave();
    }

    public final void join(long millis) throws InterruptedException {
        if (millis == 0) {
            join();
            return;
        }
        if (isLockedByCaller() && isAlive()) {
            wait(millis);
            return;
        }
        do {
            Kernel.begin();
            awaitedForSomeTime = true;
        } while (isAlive() && Waits.blockFor(this, millis));
        Kernel.end();
    }

    public static void sleep(long millis) throws InterruptedException {
        if (Kernel.signIfKnown(millis) < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        try {
            Waits.enter();
            Kernel.pause(Waits.cycles(millis));
            Waits.leave();
        } catch (InterruptedException e) {
            throw new InterruptedException("sleep interrupted");
        }
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        sleep(millis);
    }

    @SuppressWarnings("NamedLikeContextualKeyword") // The JDK has this name.
    public static void yield() {
        Kernel.yield();
    }

    public static void onSpinWait() {}

    public void interrupt() {
        Kernel.begin();
        interrupted = true;
        Kernel.noteInterrupt();
        disturbed |= interruptible && Kernel.disturb(slot - 1);
        Kernel.end();
    }

    /** Stands for {@link #interrupt} where a thread passes on an interrupt that it has caught. */
    public final void interruptItself() {
        Kernel.begin();
        interrupted = true;
        Kernel.end();
    }

    public boolean isInterrupted() {
        if (!Kernel.mayInterrupt()) {
            return false;
        }
        Kernel.begin();
        boolean set = interrupted;
        Kernel.end();
        return set;
    }

    public static boolean interrupted() {
        if (!Kernel.mayInterrupt()) {
            return false;
        }
        TheThread thread = current();
        Kernel.begin();
        boolean set = thread.interrupted;
        thread.interrupted = false;
        Kernel.end();
        return set;
    }

    public final void beginWait() {
        interruptible = true;
    }

    /** Returns whether an interrupt has ended the wait. */
    public final boolean endWait() {
        boolean was = disturbed;
        interruptible = false;
        disturbed = false;
        return was;
    }

    /** It may return without a permit, as the real one may. {@code cycles} is the limit if it is timed. */
    public final void park(boolean timed, int cycles) {
        Kernel.begin();
        if (!permit && !interrupted) {
            beginWait();
            Kernel.timeout(cycles);
            if (timed) {
                Kernel.timedWait(Kernel.waitSetOf(parking));
            } else {
                Kernel.sleep(Kernel.waitSetOf(parking));
            }
            endWait();
            Kernel.begin();
        }
        permit = false;
        Kernel.end();
    }

    public final void unpark() {
        Kernel.begin();
        if (slot != 0) {
            permit = true;
            Kernel.wakeup(Kernel.waitSetOf(parking));
        }
        Kernel.end();
    }

    public static boolean holdsLock(Object object) {
        return Kernel.owns(Kernel.monitorOf(object));
    }

    public final String getName() {
        return name;
    }

    public final void setName(String newName) {
        name = newName.toString();
    }

    /** As on a JVM, the first thread has 1. A JVM promises no more, so the threads of a grader's test are not consecutive. */
    public long getId() {
        return id;
    }

    public final boolean isDaemon() {
        return daemon;
    }

    public final void setDaemon(boolean on) {
        if (slot != 0) {
            throw new IllegalThreadStateException();
        }
        daemon = on;
    }

    public final int getPriority() {
        return priority;
    }

    /** A JVM promises nothing of priorities, so they change no schedule. */
    public final void setPriority(int newPriority) {
        if (newPriority < Thread.MIN_PRIORITY || newPriority > Thread.MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }
        priority = newPriority;
    }

    @Override
    public String toString() {
        return "Thread[" + name + "," + priority + ",main]";
    }

    /** An uncaught exception is a violation that ends the run, so no handler is ever called. */
    public void setUncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {}

    public static void setDefaultUncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {}

    public final long threadId() {
        return id;
    }
}
