package turnstile.jdk.util.concurrent.atomic;

import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.atomic.LongAdder}. */
public class TheLongAdder extends Number {
    private volatile long value;

    public void add(long delta) {
        Kernel.begin();
        try {
            value += delta;
        } finally {
            Kernel.end();
        }
    }

    public void increment() {
        add(1);
    }

    public void decrement() {
        add(-1);
    }

    public long sum() {
        return value;
    }

    public void reset() {
        value = 0;
    }

    public long sumThenReset() {
        Kernel.begin();
        try {
            long sum = value;
            value = 0;
            return sum;
        } finally {
            Kernel.end();
        }
    }

    public long longValue() {
        return value;
    }

    public int intValue() {
        return (int) value;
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
