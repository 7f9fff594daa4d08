package turnstile.isa.source;

import org.jspecify.annotations.Nullable;

/** One thing that is wrong with the user's input, and where, if it has a place. */
public record Diagnostic(@Nullable Position position, String message) {
    @Override
    public String toString() {
        return position == null ? message : position + ": " + message;
    }
}
