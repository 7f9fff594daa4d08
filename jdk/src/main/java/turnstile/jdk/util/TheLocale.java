package turnstile.jdk.util;

/** Every locale formats as the root one does. */
public final class TheLocale {
    public static final TheLocale ROOT = new TheLocale();
    public static final TheLocale US = ROOT;
    public static final TheLocale ENGLISH = ROOT;

    private TheLocale() {}
}
