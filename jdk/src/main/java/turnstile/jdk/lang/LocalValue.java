package turnstile.jdk.lang;

import org.jspecify.annotations.Nullable;
import turnstile.jdk.Quiet;

/** What one thread has in one thread-local variable. The values of a thread form a list. */
public final class LocalValue {
    final Object variable;
    final @Nullable LocalValue next;

    @Quiet
    boolean isSet;

    @Quiet
    @Nullable
    Object value;

    LocalValue(Object variable, @Nullable LocalValue next) {
        this.variable = variable;
        this.next = next;
    }
}
