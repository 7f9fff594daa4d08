package turnstile.isa;

/** An {@code invariant} or a {@code final}: code that only reads, and ends in HALT if it is true and FAIL if not. */
public record Claim(boolean isFinal, int entry) {}
