package turnstile.jdk.io;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** Standard output, or standard error, which goes nowhere. Printing orders nothing, so that it hides no race. */
public class ThePrintStream {
    private final boolean shown;

    public ThePrintStream(boolean shown) {
        this.shown = shown;
    }

    public void print(@Nullable String text) {
        Kernel.write(shown ? Kernel.join(text, "") : "");
    }

    public void println(@Nullable String text) {
        print(Kernel.join(text, "\n"));
    }

    public void println() {
        print("\n");
    }

    public void print(@Nullable Object object) {
        print(object == null ? null : object.toString());
    }

    public void println(@Nullable Object object) {
        println(object == null ? null : object.toString());
    }

    public void print(int number) {
        print(String.valueOf(number));
    }

    public void println(int number) {
        println(String.valueOf(number));
    }

    public void print(long number) {
        print(String.valueOf(number));
    }

    public void println(long number) {
        println(String.valueOf(number));
    }

    public void print(float number) {
        print(String.valueOf(number));
    }

    public void println(float number) {
        println(String.valueOf(number));
    }

    public void print(double number) {
        print(String.valueOf(number));
    }

    public void println(double number) {
        println(String.valueOf(number));
    }

    public void print(boolean truth) {
        print(String.valueOf(truth));
    }

    public void println(boolean truth) {
        println(String.valueOf(truth));
    }

    public void print(char letter) {
        print(String.valueOf(letter));
    }

    public void println(char letter) {
        println(String.valueOf(letter));
    }

    public void print(char[] letters) {
        print(String.valueOf(letters));
    }

    public void println(char[] letters) {
        println(String.valueOf(letters));
    }

    public Object printf(String format, @Nullable Object... arguments) {
        print(String.format(format, arguments));
        return this;
    }

    public Object printf(Locale locale, String format, @Nullable Object... arguments) {
        return printf(format, arguments);
    }

    public Object format(String format, @Nullable Object... arguments) {
        return printf(format, arguments);
    }

    public void flush() {}

    public void close() {}
}
