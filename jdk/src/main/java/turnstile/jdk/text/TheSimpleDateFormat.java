package turnstile.jdk.text;

/** Stands for {@link java.text.SimpleDateFormat}. */
public class TheSimpleDateFormat extends TheDateFormat {
    public TheSimpleDateFormat() {
        this("M/d/yy, h:mm a");
    }

    public TheSimpleDateFormat(String pattern) {
        super(pattern);
    }
}
