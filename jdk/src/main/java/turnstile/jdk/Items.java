package turnstile.jdk;

import org.jspecify.annotations.Nullable;

/** A grader's test knows only numbers. This reads them back from whatever a submission returns. */
public final class Items {
    private Items() {}

    /** 0 for anything that is no number, which no test has put in. */
    public static int numberIn(@Nullable Object item) {
        if (item instanceof Number number) {
            return number.intValue();
        } else if (item instanceof Character letter) {
            return letter;
        }
        return item instanceof String text && text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }
}
