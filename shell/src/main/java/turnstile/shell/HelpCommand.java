package turnstile.shell;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;
import turnstile.shell.session.Interpreter;

@Command(
        name = "help",
        description = "List the commands, or explain one.",
        footer = {"", "Example: turnstile help check"})
final class HelpCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "A command of the command line or of the shell.")
    private @Nullable String topic;

    HelpCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (topic == null) {
            return Cli.execute(console, "--help");
        }
        String name = topic.toLowerCase(Locale.ROOT);
        return Cli.COMMANDS.contains(name) ? Cli.execute(console, name, "--help") : explainShellCommand(name);
    }

    private int explainShellCommand(String name) {
        Interpreter shell = new Interpreter(console, Cli::execute);
        List<String> known = Stream.concat(Cli.COMMANDS.stream(), shell.helpTopics().stream())
                .toList();
        String hint = Names.hint(name, known);
        InputException.require(
                known.contains(name),
                "unknown command '" + name + "'" + (hint.isEmpty() ? "; 'turnstile help' lists them" : hint));
        console.line("This is a command of the shell, which 'turnstile' opens.");
        shell.execute(List.of("help", name), List.of());
        return Exit.OK;
    }
}
