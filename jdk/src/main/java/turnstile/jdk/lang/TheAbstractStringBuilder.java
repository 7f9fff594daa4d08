package turnstile.jdk.lang;

import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** Its text is one string, so that building a line which is only printed costs no states. */
public abstract class TheAbstractStringBuilder {
    private String text = "";

    /** A StringBuffer makes this one step. */
    Object add(String more) {
        text = Kernel.join(text, more);
        return this;
    }

    public Object append(@Nullable Object object) {
        return add(String.valueOf(object));
    }

    public Object append(@Nullable CharSequence letters) {
        return add(String.valueOf(letters));
    }

    public Object append(@Nullable String more) {
        return add(Kernel.join(more, ""));
    }

    public Object append(@Nullable StringBuffer more) {
        return add(String.valueOf(more));
    }

    public Object append(char[] letters) {
        return add(String.valueOf(letters));
    }

    public Object append(char letter) {
        return add(String.valueOf(letter));
    }

    public Object append(int number) {
        return add(String.valueOf(number));
    }

    public Object append(long number) {
        return add(String.valueOf(number));
    }

    public Object append(float number) {
        return add(String.valueOf(number));
    }

    public Object append(double number) {
        return add(String.valueOf(number));
    }

    public Object append(boolean truth) {
        return add(String.valueOf(truth));
    }

    public Object insert(int at, @Nullable String more) {
        text = text.substring(0, at) + more + text.substring(at);
        return this;
    }

    public Object insert(int at, char letter) {
        return insert(at, String.valueOf(letter));
    }

    public Object insert(int at, int number) {
        return insert(at, String.valueOf(number));
    }

    public Object insert(int at, long number) {
        return insert(at, String.valueOf(number));
    }

    public Object insert(int at, double number) {
        return insert(at, String.valueOf(number));
    }

    public Object insert(int at, @Nullable Object object) {
        return insert(at, String.valueOf(object));
    }

    public Object replace(int from, int to, String other) {
        text = text.substring(0, from) + other + text.substring(Math.min(to, text.length()));
        return this;
    }

    public Object delete(int from, int to) {
        return replace(from, to, "");
    }

    public Object deleteCharAt(int at) {
        text = text.substring(0, at) + text.substring(at + 1);
        return this;
    }

    public void setCharAt(int at, char letter) {
        text = text.substring(0, at) + letter + text.substring(at + 1);
    }

    public void setLength(int length) {
        text = length == 0 ? "" : (text + "\0".repeat(Math.max(0, length - text.length()))).substring(0, length);
    }

    public Object reverse() {
        String reversed = "";
        for (int i = 0; i < text.length(); i++) {
            reversed = Kernel.join(text.charAt(i), reversed);
        }
        text = reversed;
        return this;
    }

    public int length() {
        return text.length();
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public char charAt(int at) {
        return text.charAt(at);
    }

    public int indexOf(String part) {
        return text.indexOf(part);
    }

    public String substring(int from) {
        return text.substring(from);
    }

    public String substring(int from, int to) {
        return text.substring(from, to);
    }

    @Override
    public String toString() {
        return Kernel.join(text, "");
    }
}
