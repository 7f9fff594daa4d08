package turnstile.lang.ir;

/** A place in a {@link Procedure} that jumps can go to. */
public final class Target {}
