package turnstile.jdk.lang;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** Stands for {@link java.lang.ThreadLocal}. */
public class TheThreadLocal<T> {
    /** Each thread that has a value, in the order of their ids, so that it does not matter who came first. */
    private final Map<Thread, T> values = new TreeMap<>((a, b) -> Long.compare(a.getId(), b.getId()));

    private @Nullable Supplier<T> initial;

    public static <T> TheThreadLocal<T> withInitial(Supplier<T> initial) {
        TheThreadLocal<T> local = new TheThreadLocal<>();
        local.initial = Objects.requireNonNull(initial);
        return local;
    }

    protected @Nullable T initialValue() {
        return initial == null ? null : initial.get();
    }

    public @Nullable T get() {
        Kernel.begin();
        try {
            if (values.containsKey(Thread.currentThread())) {
                return values.get(Thread.currentThread());
            }
        } finally {
            Kernel.end();
        }
        T value = initialValue();
        set(value);
        return value;
    }

    public void set(@Nullable T value) {
        Kernel.begin();
        try {
            values.put(Thread.currentThread(), value);
        } finally {
            Kernel.end();
        }
    }

    public void remove() {
        Kernel.begin();
        try {
            values.remove(Thread.currentThread());
        } finally {
            Kernel.end();
        }
    }
}
