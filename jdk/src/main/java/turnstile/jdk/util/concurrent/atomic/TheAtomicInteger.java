package turnstile.jdk.util.concurrent.atomic;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.atomic.AtomicInteger}. */
public class TheAtomicInteger extends Number {
    private volatile int value;

    public TheAtomicInteger() {}

    public TheAtomicInteger(int value) {
        this.value = value;
    }

    public int get() {
        return value;
    }

    public void set(int replacement) {
        value = replacement;
    }

    public void lazySet(int replacement) {
        value = replacement;
    }

    public int getAndSet(int replacement) {
        Kernel.begin();
        try {
            int old = value;
            value = replacement;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public boolean compareAndSet(int expected, int replacement) {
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

    public boolean weakCompareAndSet(int expected, int replacement) {
        return compareAndSet(expected, replacement);
    }

    public int compareAndExchange(int expected, int replacement) {
        Kernel.begin();
        try {
            int old = value;
            if (old == expected) {
                value = replacement;
            }
            return old;
        } finally {
            Kernel.end();
        }
    }

    public int getAndUpdate(IntUnaryOperator change) {
        Kernel.begin();
        try {
            int old = value;
            value = change.applyAsInt(old);
            return old;
        } finally {
            Kernel.end();
        }
    }

    public int updateAndGet(IntUnaryOperator change) {
        Kernel.begin();
        try {
            value = change.applyAsInt(value);
            return value;
        } finally {
            Kernel.end();
        }
    }

    public int getAndAccumulate(int operand, IntBinaryOperator combine) {
        Kernel.begin();
        try {
            int old = value;
            value = combine.applyAsInt(old, operand);
            return old;
        } finally {
            Kernel.end();
        }
    }

    public int accumulateAndGet(int operand, IntBinaryOperator combine) {
        Kernel.begin();
        try {
            value = combine.applyAsInt(value, operand);
            return value;
        } finally {
            Kernel.end();
        }
    }

    public int getAndAdd(int delta) {
        Kernel.begin();
        try {
            int old = value;
            value = old + delta;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public int addAndGet(int delta) {
        return getAndAdd(delta) + delta;
    }

    public int getAndIncrement() {
        return getAndAdd(1);
    }

    public int getAndDecrement() {
        return getAndAdd(-1);
    }

    public int incrementAndGet() {
        return addAndGet(1);
    }

    public int decrementAndGet() {
        return addAndGet(-1);
    }

    public int intValue() {
        return value;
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
