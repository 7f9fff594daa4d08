package turnstile.jdk.lang;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** The methods that involve arrays or other objects. All others are native functions of the machine. */
@SuppressWarnings("StringCaseLocaleUsage") // The machine has no locales.
public final class TheString {
    private TheString() {}

    private String self() {
        return (String) (Object) this;
    }

    /** The front end calls these for {@code new String}. */
    public static String construct() {
        return construct("");
    }

    public static String construct(String text) {
        return Kernel.join(text.toString(), "");
    }

    public static String construct(char[] letters) {
        return valueOf(letters);
    }

    public static String construct(char[] letters, int from, int count) {
        return valueOf(letters, from, count);
    }

    public static String construct(StringBuilder builder) {
        return builder.toString();
    }

    /** A string or a box avoids the call that all objects share, so it steers only if this very result does. */
    public static String valueOf(@Nullable Object object) {
        if (object instanceof String text) {
            return text;
        }
        return object == null || isBox(object)
                ? Kernel.join(object, "")
                : Kernel.noValue(object).toString();
    }

    public static String valueOf(char[] letters) {
        return valueOf(letters, 0, letters.length);
    }

    public static String valueOf(char[] letters, int from, int count) {
        String text = "";
        for (int i = from; i < from + count; i++) {
            text = Kernel.join(text, letters[i]);
        }
        return text;
    }

    public static String format(String format, @Nullable Object... arguments) {
        Object list = null;
        for (Object argument : arguments) {
            boolean plain = argument == null || isBox(argument);
            list = Kernel.with(list, plain ? argument : valueOf(argument));
        }
        // The branch makes the format steer, so that a search sees if it does not fit the arguments.
        return format.isEmpty() ? format : Kernel.format(format, list);
    }

    private static boolean isBox(Object object) {
        return object instanceof Character
                || object instanceof Boolean
                || object instanceof Integer
                || object instanceof Long
                || object instanceof Double
                || object instanceof Float
                || object instanceof Short
                || object instanceof Byte;
    }

    public static String format(Locale locale, String format, @Nullable Object... arguments) {
        return format(format, arguments);
    }

    public String formatted(@Nullable Object... arguments) {
        return format(self(), arguments);
    }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        return join(delimiter, Arrays.asList(parts));
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        String text = null;
        for (CharSequence part : parts) {
            text = text == null ? valueOf(part) : text + delimiter + part;
        }
        return text == null ? "" : text;
    }

    public String intern() {
        return Kernel.literal(self());
    }

    public String repeat(int count) {
        return Kernel.repeated(self(), count);
    }

    public String[] split(String pattern) {
        return split(pattern, 0);
    }

    public @Nullable String[] split(String pattern, int limit) {
        int count = 0;
        while (Kernel.part(self(), pattern, limit, count) != null) {
            count++;
        }
        @Nullable String[] parts = new String[count];
        for (int i = 0; i < count; i++) {
            parts[i] = Kernel.part(self(), pattern, limit, i);
        }
        return parts;
    }

    public char[] toCharArray() {
        char[] letters = new char[self().length()];
        for (int i = 0; i < letters.length; i++) {
            letters[i] = self().charAt(i);
        }
        return letters;
    }

    public IntStream chars() {
        return IntStream.range(0, self().length()).map(self()::charAt);
    }

    public String toUpperCase(Locale locale) {
        return self().toUpperCase();
    }

    public String toLowerCase(Locale locale) {
        return self().toLowerCase();
    }

    public String concat(String other) {
        return Kernel.join(this, Objects.requireNonNull(other));
    }

    public boolean contains(CharSequence part) {
        int at = self().indexOf(part.toString());
        return at >= 0;
    }

    public boolean contentEquals(CharSequence other) {
        return self().equals(other.toString());
    }

    public String replace(CharSequence target, CharSequence replacement) {
        return Kernel.replaced(self(), target.toString(), replacement.toString());
    }
}
