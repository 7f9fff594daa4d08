package turnstile.jdk.text;

/** Stands for {@link java.text.NumberFormat}. */
public abstract class TheNumberFormat {
    public abstract String format(double value);

    public String format(long value) {
        return format((double) value);
    }

    public String format(Object value) {
        return format(((Number) value).doubleValue());
    }
}
