package turnstile.jdk.lang;

public abstract class TheRecord {}
