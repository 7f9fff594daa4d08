package turnstile.jdk;

import org.jspecify.annotations.Nullable;

/**
 * What the library asks of the simulated machine. The front end writes each native method as an instruction or a system
 * call of the same name. An int that stands for a mutex, a semaphore or a queue comes from one of the methods in "Of".
 */
public final class Kernel {
    /** The time at which every program starts. */
    private static final long EPOCH = 1_700_000_000_000L;

    @Quiet
    private static int lastTime;

    private Kernel() {}

    /** All up to {@link #end} is one indivisible step. They nest, and a call that may sleep ends them all. */
    public static native void begin();

    public static native void end();

    /** Wakes all that {@link Waits} has put to sleep on the object. */
    public static void wakeAll(Object on) {
        begin();
        wakeupAll(queueOf(on));
        end();
    }

    /** In milliseconds. */
    public static long clock() {
        lastTime = time(lastTime);
        return EPOCH + lastTime;
    }

    // The kernel objects that an object of the heap can borrow.

    public static native int monitorOf(Object object);

    public static native int waitSetOf(Object object);

    public static native int lockOf(Object object);

    public static native int fairLockOf(Object object);

    public static native int semaphoreOf(Object object);

    public static native int fairSemaphoreOf(Object object);

    public static native int conditionOf(Object object);

    public static native int queueOf(Object object);

    // System calls.

    public static native void mutexLock(int mutex);

    public static native boolean tryLock(int mutex);

    public static native void mutexUnlock(int mutex);

    public static native void down(int semaphore);

    public static native boolean tryDown(int semaphore);

    public static native boolean timedDown(int semaphore);

    public static native void up(int semaphore, int permits);

    public static native int permits(int semaphore);

    public static native void setPermits(int semaphore, int permits);

    public static native void sleep(int queue);

    public static native void sleep(int queue, int mutex);

    public static native boolean timedWait(int queue);

    public static native boolean timedWait(int queue, int mutex);

    public static native boolean patientWait(int queue);

    public static native void wakeup(int queue);

    public static native void wakeupAll(int queue);

    public static native int waiting(int queue);

    public static native int sleepersOnMutex(int mutex);

    public static native int sleepersOnSemaphore(int semaphore);

    public static native void pause(int cycles);

    @SuppressWarnings("NamedLikeContextualKeyword") // The system call has this name.
    public static native void yield();

    public static native void spawn(int pid);

    public static native void join(int pid);

    public static native boolean disturb(int pid);

    public static native void exitAll();

    // Instructions.

    public static native boolean owns(int mutex);

    /** The sign, without making the number steer. It is 0 where a search has forgotten the number. */
    public static native int signIfKnown(long number);

    public static native int pid();

    public static native int here();

    public static native int draw(int bound);

    private static native int time(int last);

    public static native void write(String text);

    public static native void timeout(int cycles);

    public static native void thrown(String description, int site);

    public static native void exceed(String bound);

    /** For the story, which would otherwise show nothing of an interrupt that wakes nobody. */
    public static native void noteInterrupt();

    public static native void unsupported(String what);

    // Objects as words.

    public static native int wordsOf(Object object);

    /** Whether anybody has ever used its monitor. */
    public static native boolean hasMonitor(Object object);

    public static native int word(Object object, int offset);

    public static native void setWord(Object object, int offset, int value);

    public static native int staticWord(int offset);

    public static native void setStaticWord(int offset, int value);

    public static native Object newLike(Object model, int words);

    public static native Object[] newArrayLike(Object[] model, int length);

    public static native Class<?> classOf(Object object);

    /** The same object, which the caller knows to be no string or box. */
    public static native Object noValue(Object object);

    // Native functions of strings.

    public static native String join(@Nullable Object first, @Nullable Object second);

    public static native String literal(String text);

    public static native String replaced(String text, String target, String replacement);

    public static native String repeated(String text, int count);

    public static native @Nullable String part(String text, String pattern, int limit, int place);

    public static native Object with(@Nullable Object list, @Nullable Object last);

    public static native String format(String format, @Nullable Object list);

    public static native String nameOfType(Object type);

    // What is known once the whole program is.

    public static native String input();

    /** If not, no wait needs a step of its own to look for an interrupt. */
    public static native boolean mayInterrupt();

    /** Whether anybody asks a semaphore for several permits at once. */
    public static native boolean mayTakeSeveral();

    public static native boolean mayPark();

    /** Whether some thread may go on until it is told to stop. */
    public static native boolean mayWaitForStop();

    /** The processes that are there from the start. The slots for daemons follow, and then those for other threads. */
    public static native int ownTasks();

    public static native int daemonSlots();

    public static native int threadSlots();
}
