package turnstile.isa.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects diagnostics, so that the user learns of several mistakes in one go. */
public final class Problems {
    private static final int MOST_SHOWN = 20;
    private static final int MOST_REPEATED = 60;

    private final Set<Diagnostic> found = new LinkedHashSet<>();
    private int reports;
    private boolean stopped;

    public void add(@Nullable Position position, String message) {
        found.add(new Diagnostic(position, message));
        if (found.size() >= MOST_SHOWN || ++reports >= MOST_REPEATED) {
            throw stop();
        }
    }

    /** An exception with all that was found and this last problem. No {@link #attempt} recovers from it. */
    public InputException fatal(@Nullable Position position, String message) {
        found.add(new Diagnostic(position, message));
        return stop();
    }

    /** Runs the action and notes the error that ends it, if any. Returns whether it ran to its end. */
    public boolean attempt(Runnable action) {
        try {
            action.run();
            return true;
        } catch (InputException e) {
            if (stopped) {
                throw e;
            }
            e.diagnostics().forEach(diagnostic -> add(diagnostic.position(), diagnostic.message()));
            return false;
        }
    }

    public boolean any() {
        return !found.isEmpty();
    }

    public void throwIfAny() {
        if (any()) {
            throw stop();
        }
    }

    /** Sorts by line within each file, and leaves the files in the order in which they came up. */
    private InputException stop() {
        stopped = true;
        List<String> files = found.stream().map(Problems::fileOf).toList();
        List<Diagnostic> sorted = new ArrayList<>(found);
        sorted.sort(Comparator.<Diagnostic>comparingInt(d -> files.indexOf(fileOf(d)))
                .thenComparingInt(d -> d.position() == null ? 0 : d.position().line()));
        return new InputException(sorted);
    }

    private static String fileOf(Diagnostic diagnostic) {
        return diagnostic.position() == null ? "" : diagnostic.position().file().name();
    }
}
