package turnstile.jdk;

/** Ways to end a step and sleep. */
public final class Waits {
    private Waits() {}

    public static native void block(Object on) throws InterruptedException;

    public static native void blockUninterruptibly(Object on);

    public static native boolean blockFor(Object on, long millis) throws InterruptedException;

    public static native void checkInterrupt() throws InterruptedException;

    public static native boolean awaitEnd(Object on, long millis) throws InterruptedException;
}
