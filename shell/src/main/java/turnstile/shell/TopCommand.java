package turnstile.shell;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import turnstile.hw.source.InputException;

/** What {@code turnstile} does without a command. */
@Command(
        name = "turnstile",
        description = "A kernel simulator and model checker for teaching synchronization.",
        footer = {
            "",
            "Try: turnstile check buffer-swapped-downs",
            "Exit codes: 0 all is well, 1 a violation, 2 bad input, 3 unknown."
        })
final class TopCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("name a command; 'turnstile --help' lists them");
    }
}
