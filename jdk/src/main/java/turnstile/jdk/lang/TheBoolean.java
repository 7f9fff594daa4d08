package turnstile.jdk.lang;

public final class TheBoolean {
    public static final Object TRUE = true;
    public static final Object FALSE = false;

    private TheBoolean() {}
}
