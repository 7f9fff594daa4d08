package turnstile.shell;

import java.util.ArrayList;
import java.util.concurrent.Callable;
import turnstile.apps.Catalogue;
import picocli.CommandLine.Command;
import turnstile.shell.io.Console;
import java.nio.file.Files;
import java.io.IOException;
import turnstile.hw.source.InputException;
import java.util.List;
import turnstile.hw.source.Names;
import picocli.CommandLine.Parameters;
import turnstile.shell.repl.Repl;
import java.util.stream.Stream;

/** What {@code turnstile} does without a command: it opens the shell. */
@Command(
        name = "turnstile",
        description = "A kernel simulator and model checker for teaching synchronization. Without a command, it opens the shell.",
        footer = {"", "Try: turnstile check buffer-swapped-downs", "Exit codes: 0 all is well, 1 a violation, 2 bad input, 3 unknown."})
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
        if (!first.isEmpty() && !Files.exists(console.path(first)) && Catalogue.find(first).isEmpty()) {
            String hint = Names.hint(first, first.startsWith("-") ? List.of("--help", "--version") : Cli.COMMANDS);
            InputException.require(hint.isEmpty(), "unknown command '" + first + "'" + hint);
        }
        return Repl.run(console, Cli::execute, words.isEmpty() ? words : Stream.concat(Stream.of("load"), words.stream()).toList());
    }
}
