package turnstile.jdk.lang;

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

    @SuppressWarnings("unchecked") // Only this variable writes its own entries.
    public @Nullable T get() {
        LocalValue local = entry();
        if (!local.isSet) {
            local.value = initialValue();
            local.isSet = true;
        }
        return (T) local.value;
    }

    public void set(@Nullable T value) {
        LocalValue local = entry();
        local.value = value;
        local.isSet = true;
    }

    public void remove() {
        LocalValue local = entry();
        local.value = null;
        local.isSet = false;
    }

    @SuppressWarnings("ReferenceEquality") // As in the JDK, a subclass's equals does not count.
    private LocalValue entry() {
        TheThread thread = TheThread.current();
        for (LocalValue local = thread.locals; local != null; local = local.next) {
            if (local.variable == this) {
                return local;
            }
        }
        thread.locals = new LocalValue(this, thread.locals);
        return thread.locals;
    }
}
