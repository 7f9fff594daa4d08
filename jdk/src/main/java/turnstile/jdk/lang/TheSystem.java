package turnstile.jdk.lang;

import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;

/** Its three streams come from {@code Support}. */
public final class TheSystem {
    private TheSystem() {}

    public static long currentTimeMillis() {
        return Kernel.clock();
    }

    public static long nanoTime() {
        return Kernel.clock() * 1_000_000;
    }

    public static void exit(int status) {
        Kernel.exitAll();
    }

    public static String lineSeparator() {
        return "\n";
    }

    public static @Nullable String getProperty(String key) {
        return key.equals("line.separator") ? "\n" : null;
    }

    public static int identityHashCode(@Nullable Object object) {
        return object == null ? 0 : 1;
    }

    public static void gc() {}

    public static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int length) {
        if (!(from instanceof Object[] && to instanceof Object[]) && from.getClass() != to.getClass()) {
            throw new ArrayStoreException("arraycopy: type mismatch");
        }
        int width = from instanceof long[] || from instanceof double[] ? 2 : 1;
        if (Math.min(Math.min(fromIndex, toIndex), length) < 0
                || length > Kernel.wordsOf(from) / width - fromIndex
                || length > Kernel.wordsOf(to) / width - toIndex) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: out of bounds");
        }
        for (int i = 0; i < length * width; i++) {
            // The two may be one array, so a copy to the right begins at the end.
            int offset = toIndex > fromIndex ? length * width - 1 - i : i;
            Kernel.setWord(to, toIndex * width + offset, Kernel.word(from, fromIndex * width + offset));
        }
    }
}
