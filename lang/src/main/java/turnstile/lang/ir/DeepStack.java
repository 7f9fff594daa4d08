package turnstile.lang.ir;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs a recursive job on a stack that holds the deepest nesting the limits allow, whatever the caller's is. */
public final class DeepStack {
    private static final long BYTES = 32L << 20;

    private DeepStack() {}

    public static <T> T call(Supplier<T> job) {
        FutureTask<T> task = new FutureTask<>(job::get);
        new Thread(null, task, "compiler", BYTES).start();
        try {
            return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(task));
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        }
    }
}
