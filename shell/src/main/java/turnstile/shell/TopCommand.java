package turnstile.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import turnstile.apps.Catalogue;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.shell.io.Console;
import turnstile.shell.repl.Repl;

/** What {@code turnstile} does without a command: it opens the shell. */
@Command(
        name = "turnstile",
        description = "A kernel simulator and model checker for teaching synchronization. Without a command, it"
                + " opens the shell.",
        footer = {
            "",
            "Try: turnstile check buffer-swapped-downs",
            "Exit codes: 0 all is well, 1 a violation, 2 bad input, 3 unknown."
        })
final class TopCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PROGRAM", description = "A program to load into the shell, with the options of 'load'.")
    private List<String> words = new ArrayList<>();

    TopCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        String first = words.isEmpty() ? "" : words.get(0);
        if (!first.isEmpty()
                && !Files.exists(console.path(first))
                && Catalogue.find(first).isEmpty()) {
            String hint = Names.hint(first, first.startsWith("-") ? List.of("--help", "--version") : Cli.COMMANDS);
            InputException.require(hint.isEmpty(), "unknown command '" + first + "'" + hint);
        }
        return Repl.run(
                console,
                Cli::execute,
                words.isEmpty()
                        ? words
                        : Stream.concat(Stream.of("load"), words.stream()).toList());
    }
}
