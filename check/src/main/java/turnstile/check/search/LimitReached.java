package turnstile.check.search;

/** Unwinds a search from deep inside a step. */
final class LimitReached extends RuntimeException {
    final Limit.Kind kind;

    LimitReached(Limit.Kind kind) {
        super(kind.name(), null, false, false);
        this.kind = kind;
    }
}
