package turnstile.jdk.lang;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands for {@link java.lang.ThreadLocal}. */
public class TheThreadLocal<T> {

    private @Nullable Supplier<T> initial;

    public static <T> TheThreadLocal<T> withInitial(Supplier<T> initial) {
        TheThreadLocal<T> local = new TheThreadLocal<>();
        local.initial = Objects.requireNonNull(initial);
        return local;
    }

    protected @Nullable T initialValue() {
        return initial == null ? null : initial.get();
    }

    @SuppressWarnings("unchecked") // Only this class puts a value under this key.
    public @Nullable T get() {
        Map<Object, @Nullable Object> locals = TheThread.current().locals();
        if (!locals.containsKey(this)) {
            locals.put(this, initialValue());
        }
        return (T) locals.get(this);
    }

    public void set(@Nullable T value) {
        TheThread.current().locals().put(this, value);
    }

    public void remove() {
        TheThread.current().locals().remove(this);
    }
}
