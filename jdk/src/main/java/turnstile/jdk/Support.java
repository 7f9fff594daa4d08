package turnstile.jdk;

import java.io.InputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.io.TheInputStream;
import turnstile.jdk.io.ThePrintStream;
import turnstile.jdk.lang.TheThread;
import turnstile.jdk.lang.TheThrowable;

/** What the code that the front end writes calls by name: the work that a JVM does by itself. */
@SuppressWarnings("DoNotCallSuggester") // Throwing is the job of some.
public final class Support {
    /** The state of a class whose initialiser has run. Before that it is 0, or the initialising pid plus one. */
    private static final int INITIALISED = -1;

    private static final int FAILED = -2;

    @Quiet
    private static @Nullable Object out;

    @Quiet
    private static @Nullable Object err;

    @Quiet
    private static @Nullable Object in;

    private Support() {}

    /** Makes a thread for each process that is there from the start, and returns the arguments for main. */
    static String[] start(String arguments) {
        out = new ThePrintStream(true);
        err = new ThePrintStream(false);
        in = new TheInputStream();
        for (int pid = 0; pid < Kernel.ownTasks(); pid++) {
            TheThread.adopt(pid);
        }
        return arguments.isBlank() ? new String[0] : arguments.strip().split("\\s+", -1);
    }

    static void runThread() {
        TheThread.current().run();
        endThread();
    }

    static void endThread() {
        TheThread.current().end();
    }

    static @Nullable PrintStream out() {
        return (PrintStream) out;
    }

    static @Nullable PrintStream err() {
        return (PrintStream) err;
    }

    static @Nullable InputStream in() {
        return (InputStream) in;
    }

    /** True if this thread is to run the initialiser. It waits while another does, on one queue for all classes. */
    static boolean beginInitialiser(Object type, int state) {
        while (true) {
            Kernel.begin();
            int runner = Kernel.staticWord(state);
            if (runner == 0) {
                Kernel.setStaticWord(state, Kernel.pid() + 1);
            }
            if (runner == FAILED) {
                Kernel.end();
                throw new NoClassDefFoundError("Could not initialize class " + Kernel.nameOfType(type));
            }
            if (runner == 0 || runner == INITIALISED || runner == Kernel.pid() + 1) {
                Kernel.end();
                return runner == 0;
            }
            Waits.blockUninterruptibly(Support.class);
        }
    }

    static void endInitialiser(int state, @Nullable Throwable failure) {
        Kernel.begin();
        Kernel.setStaticWord(state, failure == null ? INITIALISED : FAILED);
        Kernel.wakeAll(Support.class);
        Kernel.end();
        if (failure != null) {
            throw failure instanceof Error error ? error : (Error) new ExceptionInInitializerError().initCause(failure);
        }
    }

    static void uncaught(Throwable thrown) {
        ((TheThrowable) (Object) thrown).endTheRun();
    }

    static void nullPointer() {
        throw new NullPointerException();
    }

    static void divisionByZero() {
        throw new ArithmeticException("/ by zero");
    }

    static void negativeSize(int length) {
        throw new NegativeArraySizeException(String.valueOf(length));
    }

    static void outOfBounds(int index, int length) {
        throw new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }

    static void wrongElement(Object element) {
        throw new ArrayStoreException(element.getClass().getName());
    }

    static void wrongClass(Object object, Object wanted) {
        throw new ClassCastException(Kernel.join(
                "class " + object.getClass().getName() + " cannot be cast to class ", Kernel.nameOfType(wanted)));
    }

    /** The text is what a native function threw, as {@code toString} gives it. */
    static void nativeFailure(String thrown) {
        String type = thrown.replaceFirst("(?s):.*", "");
        String message = type.length() == thrown.length() ? null : thrown.substring(type.length() + ": ".length());

        throw type.endsWith("NumberFormatException")
                ? new NumberFormatException(message)
                : type.endsWith("IndexOutOfBoundsException")
                        ? new StringIndexOutOfBoundsException(message)
                        : type.endsWith("ArithmeticException")
                                ? new ArithmeticException(message)
                                : type.endsWith("NullPointerException")
                                        ? new NullPointerException()
                                        : type.endsWith("ClassCastException")
                                                ? new ClassCastException(message)
                                                : new IllegalArgumentException(message);
    }

    static Object constantNamed(Enum<?>[] constants, Class<?> type, String name) {
        for (Enum<?> constant : constants) {
            if (name.equals(constant.name())) {
                return constant;
            }
        }
        throw new IllegalArgumentException("No enum constant " + type.getName().replace('$', '.') + "." + name);
    }
}
