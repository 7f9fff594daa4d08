package turnstile.shell.io;

import org.jspecify.annotations.Nullable;

/** Colours. Text carries them as marks that only {@link Console} turns into escape codes, so no user's text can. */
public enum Style {
    BOLD("1"),
    DIM("2"),
    GOOD("32"),
    BAD("1;31"),
    DOUBT("33"),
    NAME("36"),
    PLAIN("0");

    /** Unicode keeps the code points from here on for a program's internal use. */
    private static final char FIRST_MARK = 0xFDD0;

    private static final Style[] ALL = values();

    final String code;

    Style(String code) {
        this.code = code;
    }

    public String on(String text) {
        return mark() + text + PLAIN.mark();
    }

    private char mark() {
        return (char) (FIRST_MARK + ordinal());
    }

    static @Nullable Style ofMark(int c) {
        return c >= FIRST_MARK && c < FIRST_MARK + ALL.length ? ALL[c - FIRST_MARK] : null;
    }
}
