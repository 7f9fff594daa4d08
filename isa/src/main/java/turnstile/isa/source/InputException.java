package turnstile.isa.source;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Bad input or usage. The shell prints the diagnostics and exits with 2. */
public final class InputException extends RuntimeException {
    private final List<Diagnostic> diagnostics;

    public InputException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    public InputException(@Nullable Position position, String message) {
        this(List.of(new Diagnostic(position, message)));
    }

    public InputException(String message) {
        this(null, message);
    }

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }

    /** Runs a check that knows no place, and gives this one to whatever it refuses. */
    public static <T> T at(Position position, Supplier<T> check) {
        try {
            return check.get();
        } catch (InputException e) {
            throw new InputException(position, e.diagnostics.get(0).message());
        }
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
