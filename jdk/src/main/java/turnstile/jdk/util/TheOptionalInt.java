package turnstile.jdk.util;

import java.util.NoSuchElementException;
import java.util.OptionalInt;

/** Stands for {@link java.util.OptionalInt}. */
public final class TheOptionalInt {
    private final boolean present;
    private final int value;

    private TheOptionalInt(boolean present, int value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalInt of(int value) {
        return (OptionalInt) (Object) new TheOptionalInt(true, value);
    }

    public static OptionalInt empty() {
        return (OptionalInt) (Object) new TheOptionalInt(false, 0);
    }

    public boolean isPresent() {
        return present;
    }

    public int getAsInt() {
        if (!present) {
            throw new NoSuchElementException("No value present");
        }
        return value;
    }

    public int orElse(int fallback) {
        return present ? value : fallback;
    }

    public String toString() {
        return present ? "OptionalInt[" + value + "]" : "OptionalInt.empty";
    }
}
