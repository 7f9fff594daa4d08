package turnstile.jdk.util.concurrent.atomic;

import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.atomic.AtomicLong}. */
public class TheAtomicLong extends Number {
    private volatile long value;

    public TheAtomicLong() {}

    public TheAtomicLong(long value) {
        this.value = value;
    }

    public long get() {
        return value;
    }

    public void set(long replacement) {
        value = replacement;
    }

    public void lazySet(long replacement) {
        value = replacement;
    }

    public long getAndSet(long replacement) {
        Kernel.begin();
        try {
            long old = value;
            value = replacement;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public boolean compareAndSet(long expected, long replacement) {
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

    public boolean weakCompareAndSet(long expected, long replacement) {
        return compareAndSet(expected, replacement);
    }

    public long compareAndExchange(long expected, long replacement) {
        Kernel.begin();
        try {
            long old = value;
            if (old == expected) {
                value = replacement;
            }
            return old;
        } finally {
            Kernel.end();
        }
    }

    public long getAndUpdate(LongUnaryOperator change) {
        Kernel.begin();
        try {
            long old = value;
            value = change.applyAsLong(old);
            return old;
        } finally {
            Kernel.end();
        }
    }

    public long updateAndGet(LongUnaryOperator change) {
        Kernel.begin();
        try {
            value = change.applyAsLong(value);
            return value;
        } finally {
            Kernel.end();
        }
    }

    public long getAndAccumulate(long operand, LongBinaryOperator combine) {
        Kernel.begin();
        try {
            long old = value;
            value = combine.applyAsLong(old, operand);
            return old;
        } finally {
            Kernel.end();
        }
    }

    public long accumulateAndGet(long operand, LongBinaryOperator combine) {
        Kernel.begin();
        try {
            value = combine.applyAsLong(value, operand);
            return value;
        } finally {
            Kernel.end();
        }
    }

    public long getAndAdd(long delta) {
        Kernel.begin();
        try {
            long old = value;
            value = old + delta;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public long addAndGet(long delta) {
        return getAndAdd(delta) + delta;
    }

    public long getAndIncrement() {
        return getAndAdd(1);
    }

    public long getAndDecrement() {
        return getAndAdd(-1);
    }

    public long incrementAndGet() {
        return addAndGet(1);
    }

    public long decrementAndGet() {
        return addAndGet(-1);
    }

    public int intValue() {
        return (int) value;
    }

    public long longValue() {
        return value;
    }

    public float floatValue() {
        return (float) value;
    }

    public double doubleValue() {
        return (double) value;
    }

    public String toString() {
        return String.valueOf(value);
    }
}
