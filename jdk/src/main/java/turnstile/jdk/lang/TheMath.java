package turnstile.jdk.lang;

import turnstile.jdk.Kernel;

/** All else of it is native functions of the machine. */
public final class TheMath {
    private static final int STEPS = 1 << 30;

    private TheMath() {}

    public static double random() {
        return Kernel.draw(STEPS) * (1.0 / STEPS);
    }
}
