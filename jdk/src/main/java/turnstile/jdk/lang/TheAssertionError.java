package turnstile.jdk.lang;

import org.jspecify.annotations.Nullable;

public class TheAssertionError extends Error {
    private static final long serialVersionUID = 1;

    public TheAssertionError() {}

    public TheAssertionError(@Nullable Object detail) {
        super(String.valueOf(detail));
    }

    public TheAssertionError(int detail) {
        super(String.valueOf(detail));
    }

    public TheAssertionError(long detail) {
        super(String.valueOf(detail));
    }

    public TheAssertionError(double detail) {
        super(String.valueOf(detail));
    }

    public TheAssertionError(boolean detail) {
        super(String.valueOf(detail));
    }

    public TheAssertionError(char detail) {
        super(String.valueOf(detail));
    }
}
