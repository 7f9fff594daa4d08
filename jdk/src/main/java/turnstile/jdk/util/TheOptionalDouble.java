package turnstile.jdk.util;

import java.util.NoSuchElementException;
import java.util.OptionalDouble;

/** Stands for {@link java.util.OptionalDouble}. */
public final class TheOptionalDouble {
    private final boolean present;
    private final double value;

    private TheOptionalDouble(boolean present, double value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalDouble of(double value) {
        return (OptionalDouble) (Object) new TheOptionalDouble(true, value);
    }

    public static OptionalDouble empty() {
        return (OptionalDouble) (Object) new TheOptionalDouble(false, 0);
    }

    public boolean isPresent() {
        return present;
    }

    public double getAsDouble() {
        if (!present) {
            throw new NoSuchElementException("No value present");
        }
        return value;
    }

    public double orElse(double fallback) {
        return present ? value : fallback;
    }

    public String toString() {
        return present ? "OptionalDouble[" + value + "]" : "OptionalDouble.empty";
    }
}
