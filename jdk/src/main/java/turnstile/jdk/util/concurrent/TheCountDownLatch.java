package turnstile.jdk.util.concurrent;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** Stands for {@link java.util.concurrent.CountDownLatch}. */
public class TheCountDownLatch {
    private int count;

    public TheCountDownLatch(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("count < 0");
        }
        this.count = count;
    }

    public void countDown() {
        Kernel.begin();
        try {
            if (count > 0 && --count == 0) {
                Kernel.wakeAll(this);
            }
        } finally {
            Kernel.end();
        }
    }

    public long getCount() {
        Kernel.begin();
        try {
            return count;
        } finally {
            Kernel.end();
        }
    }

    public void await() throws InterruptedException {
        await(0, null);
    }

    public boolean await(long timeout, @Nullable TimeUnit unit) throws InterruptedException {
        while (true) {
            Kernel.begin();
            try {
                Waits.checkInterrupt();
                if (count == 0) {
                    return true;
                }
                if (!Patience.block(this, timeout, unit)) {
                    return false;
                }
            } finally {
                Kernel.end();
            }
        }
    }

    public String toString() {
        return super.toString() + "[Count = " + getCount() + "]";
    }
}
