package turnstile.jdk.util.concurrent.atomic;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.atomic.AtomicReference}. */
public class TheAtomicReference<V> {
    private volatile @Nullable V value;

    public TheAtomicReference() {}

    public TheAtomicReference(@Nullable V value) {
        this.value = value;
    }

    public @Nullable V get() {
        return value;
    }

    public void set(@Nullable V replacement) {
        value = replacement;
    }

    public void lazySet(@Nullable V replacement) {
        value = replacement;
    }

    public @Nullable V getAndSet(@Nullable V replacement) {
        Kernel.begin();
        try {
            @Nullable V old = value;
            value = replacement;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public boolean compareAndSet(@Nullable V expected, @Nullable V replacement) {
        Kernel.begin();
        try {
            if (value != expected) {
                return false;
            }
            value = replacement;
            return true;
        } finally {
            Kernel.end();
        }
    }

    public boolean weakCompareAndSet(@Nullable V expected, @Nullable V replacement) {
        return compareAndSet(expected, replacement);
    }

    public @Nullable V compareAndExchange(@Nullable V expected, @Nullable V replacement) {
        Kernel.begin();
        try {
            @Nullable V old = value;
            if (old == expected) {
                value = replacement;
            }
            return old;
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V getAndUpdate(UnaryOperator<V> change) {
        Kernel.begin();
        try {
            @Nullable V old = value;
            value = change.apply(old);
            return old;
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V updateAndGet(UnaryOperator<V> change) {
        Kernel.begin();
        try {
            value = change.apply(value);
            return value;
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V getAndAccumulate(@Nullable V operand, BinaryOperator<V> combine) {
        Kernel.begin();
        try {
            @Nullable V old = value;
            value = combine.apply(old, operand);
            return old;
        } finally {
            Kernel.end();
        }
    }

    public @Nullable V accumulateAndGet(@Nullable V operand, BinaryOperator<V> combine) {
        Kernel.begin();
        try {
            value = combine.apply(value, operand);
            return value;
        } finally {
            Kernel.end();
        }
    }

    public String toString() {
        return String.valueOf(value);
    }
}
