package turnstile.shell.command;

import java.util.function.BooleanSupplier;
import turnstile.check.search.SearchSettings;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;

/** Shows on a terminal how a long search is getting on. */
final class ProgressLine implements SearchSettings.Monitor {
    private static final long QUIET_MILLIS = 700;

    private final Console console;
    private final BooleanSupplier cancelled;
    private final long started = System.nanoTime();

    ProgressLine(Console console, BooleanSupplier cancelled) {
        this.console = console;
        this.cancelled = cancelled;
    }

    @Override
    public void progress(long states, long bytes) {
        long millis = (System.nanoTime() - started) / 1_000_000;
        if (millis > QUIET_MILLIS) {
            console.status(Text.count(states, "state") + ", " + Text.grouped(states * 1000 / millis) + " a second, "
                    + Text.grouped(bytes >> 20) + " MiB");
        }
    }

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }
}
