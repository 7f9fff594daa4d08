package turnstile.jdk.lang;

import turnstile.jdk.Kernel;

public final class TheRuntime {
    private TheRuntime() {}

    public static TheRuntime getRuntime() {
        return new TheRuntime();
    }

    /** Few enough to search, and enough to race. */
    public int availableProcessors() {
        return 2;
    }

    public void exit(int status) {
        Kernel.exitAll();
    }

    public void gc() {}
}
