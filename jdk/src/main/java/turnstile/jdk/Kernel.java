package turnstile.jdk;

/** What the library asks of the machine. */
public final class Kernel {
    private Kernel() {}

    public static native void begin();

    public static native void end();

    public static native void wakeAll(Object on);

    public static native String input();

    public static native long clock();
    /** Makes an array of the same class as another. */
    public static native Object[] newArrayLike(Object[] model, int length);

    public static native void unsupported(String what);
}
