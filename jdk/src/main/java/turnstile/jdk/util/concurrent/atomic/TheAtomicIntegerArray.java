package turnstile.jdk.util.concurrent.atomic;

import java.util.Arrays;
import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.atomic.AtomicIntegerArray}. */
public class TheAtomicIntegerArray {
    private final int[] values;

    public TheAtomicIntegerArray(int length) {
        values = new int[length];
    }

    public TheAtomicIntegerArray(int[] source) {
        values = source.clone();
    }

    public int length() {
        return values.length;
    }

    public int get(int i) {
        Kernel.begin();
        try {
            return values[i];
        } finally {
            Kernel.end();
        }
    }

    public void set(int i, int value) {
        Kernel.begin();
        try {
            values[i] = value;
        } finally {
            Kernel.end();
        }
    }

    public int getAndSet(int i, int value) {
        Kernel.begin();
        try {
            int old = values[i];
            values[i] = value;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public boolean compareAndSet(int i, int expected, int value) {
        Kernel.begin();
        try {
            if (values[i] != expected) {
                return false;
            }
            values[i] = value;
            return true;
        } finally {
            Kernel.end();
        }
    }

    public int getAndAdd(int i, int delta) {
        Kernel.begin();
        try {
            int old = values[i];
            values[i] = old + delta;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public int addAndGet(int i, int delta) {
        return getAndAdd(i, delta) + delta;
    }

    public int getAndIncrement(int i) {
        return getAndAdd(i, 1);
    }

    public int getAndDecrement(int i) {
        return getAndAdd(i, -1);
    }

    public int incrementAndGet(int i) {
        return addAndGet(i, 1);
    }

    public int decrementAndGet(int i) {
        return addAndGet(i, -1);
    }

    public String toString() {
        Kernel.begin();
        try {
            return Arrays.toString(values);
        } finally {
            Kernel.end();
        }
    }
}
