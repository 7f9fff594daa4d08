package turnstile.jdk.lang;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Quiet;

/** The exceptions of the JDK that have no stand-in share these constructors. */
public class TheThrowable {
    private final @Nullable String message;

    /** The address in the user's code at which it was made. */
    private final int site = Kernel.here();

    @Quiet
    private @Nullable Throwable cause;

    @Quiet
    private Throwable @Nullable [] suppressed;

    public TheThrowable() {
        this(null, null);
    }

    public TheThrowable(@Nullable String message) {
        this(message, null);
    }

    public TheThrowable(@Nullable Throwable cause) {
        this(cause == null ? null : cause.toString(), cause);
    }

    public TheThrowable(@Nullable String message, @Nullable Throwable cause) {
        this.message = message;
        this.cause = cause;
    }

    public @Nullable String getMessage() {
        return message;
    }

    public @Nullable String getLocalizedMessage() {
        return getMessage();
    }

    public @Nullable Throwable getCause() {
        return cause;
    }

    public Object initCause(@Nullable Throwable newCause) {
        cause = newCause;
        return this;
    }

    public Object fillInStackTrace() {
        return this;
    }

    public StackTraceElement[] getStackTrace() {
        return new StackTraceElement[0];
    }

    public void addSuppressed(Throwable other) {
        Throwable[] before = getSuppressed();
        suppressed = java.util.Arrays.copyOf(before, before.length + 1);
        suppressed[before.length] = other;
    }

    public Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed;
    }

    /** The standard error stream goes nowhere. */
    public void printStackTrace() {}

    public void printStackTrace(PrintStream to) {
        to.println(this);
    }

    @Override
    public String toString() {
        String text = getLocalizedMessage();
        return getClass().getName() + (text == null ? "" : ": " + text);
    }

    /** Nobody has caught it. One that only wraps another, as from {@code Future.get}, is told as that. */
    public final void endTheRun() {
        Object self = this;
        if (cause != null
                && (self instanceof java.util.concurrent.ExecutionException
                        || self instanceof ExceptionInInitializerError)) {
            ((TheThrowable) (Object) cause).endTheRun();
        }
        String what = self instanceof AssertionError
                ? "assertion failed"
                : "uncaught " + getClass().getSimpleName();
        Kernel.thrown(message == null ? what : what + ": " + message, site);
    }
}
