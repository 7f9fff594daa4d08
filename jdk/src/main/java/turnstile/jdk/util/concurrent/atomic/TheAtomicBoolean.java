package turnstile.jdk.util.concurrent.atomic;

import turnstile.jdk.Kernel;

/** Stands for {@link java.util.concurrent.atomic.AtomicBoolean}. */
public class TheAtomicBoolean {
    private volatile boolean value;

    public TheAtomicBoolean() {}

    public TheAtomicBoolean(boolean value) {
        this.value = value;
    }

    public boolean get() {
        return value;
    }

    public void set(boolean replacement) {
        value = replacement;
    }

    public void lazySet(boolean replacement) {
        value = replacement;
    }

    public boolean getAndSet(boolean replacement) {
        Kernel.begin();
        try {
            boolean old = value;
            value = replacement;
            return old;
        } finally {
            Kernel.end();
        }
    }

    public boolean compareAndSet(boolean expected, boolean replacement) {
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

    public boolean weakCompareAndSet(boolean expected, boolean replacement) {
        return compareAndSet(expected, replacement);
    }

    public boolean compareAndExchange(boolean expected, boolean replacement) {
        Kernel.begin();
        try {
            boolean old = value;
            if (old == expected) {
                value = replacement;
            }
            return old;
        } finally {
            Kernel.end();
        }
    }

    public String toString() {
        return String.valueOf(value);
    }
}
