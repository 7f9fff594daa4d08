package turnstile.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.shell.command.CheckCommand;
import turnstile.shell.command.CompareCommand;
import turnstile.shell.command.CompileCommand;
import turnstile.shell.command.ListCommand;
import turnstile.shell.command.MeasureCommand;
import turnstile.shell.command.OstepCommand;
import turnstile.shell.command.ReplayCommand;
import turnstile.shell.command.RunCommand;
import turnstile.shell.command.ShowCommand;
import turnstile.shell.command.WebCommand;
import turnstile.shell.grade.GradeCommand;
import turnstile.shell.io.Console;
import turnstile.shell.io.OutputFiles;
import turnstile.shell.lab.InitCommand;
import turnstile.shell.lab.LabCommand;
import turnstile.shell.report.Errors;
import turnstile.shell.report.Exit;

/** Parses the arguments, runs the command, and turns whatever goes wrong into a message and an exit code. */
public final class Cli {
    /** In the order of the help. */
    public static final List<String> COMMANDS = List.of(
            "run", "check", "measure", "compare", "replay", "compile", "list", "show", "lab", "init", "web", "grade",
            "ostep", "help");

    /** What a shell reports for a process that a closed pipe has killed. */
    private static final int PIPE_CLOSED = 141;

    private Cli() {}

    private static Callable<Integer> command(String name, Console console) {
        return switch (name) {
            case "run" -> new RunCommand(console);
            case "check" -> new CheckCommand(console);
            case "measure" -> new MeasureCommand(console);
            case "replay" -> new ReplayCommand(console);
            case "compile" -> new CompileCommand(console);
            case "compare" -> new CompareCommand(console);
            case "list" -> new ListCommand(console);
            case "show" -> new ShowCommand(console);
            case "grade" -> new GradeCommand(console);
            case "lab" -> new LabCommand(console, Cli::execute);
            case "init" -> new InitCommand(console);
            case "web" -> new WebCommand(console);
            case "ostep" -> new OstepCommand(console);
            case "help" -> new HelpCommand(console);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Returns the exit code. */
    public static int execute(Console console, String... args) {
        try {
            int exit = guarded(console, args);
            console.clearStatus();
            console.flush();
            return exit;
        } catch (UncheckedIOException e) {
            String reason = OutputFiles.reason(Objects.requireNonNull(e.getCause()));
            if (reason.toLowerCase(Locale.ROOT).contains("pipe")) {
                return PIPE_CLOSED;
            }
            console.lastWords("turnstile: input or output failed: " + reason);
            return Exit.BAD_INPUT;
        }
    }

    private static int guarded(Console console, String... args) {
        try {
            return dispatch(console, args);
        } catch (InputException e) {
            Errors.print(console, e);
        } catch (CommandLine.ParameterException e) {
            Errors.print(
                    console, e.getCause() instanceof InputException cause ? cause : new InputException(usageError(e)));
        } catch (OutOfMemoryError e) {
            console.error(
                    "turnstile: memory ran out. Make the program smaller, or allow more with TURNSTILE_OPTS=-Xmx4g");
            return Exit.UNKNOWN;
        } catch (UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            StackTraceElement[] where = e.getStackTrace();
            console.error("turnstile: internal error, please report it with your input: " + e
                    + (where.length > 0 ? " in " + where[0] : ""));
        }
        return Exit.BAD_INPUT;
    }

    private static int dispatch(Console console, String... args) {
        if (args.length > 0 && args[0].equals("--complete")) {
            Completion.candidates(console, List.of(args).subList(1, args.length))
                    .forEach(console::line);
            return Exit.OK;
        }
        CommandLine parser =
                parser(console, args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS);
        List<CommandLine> chain = parser.parseArgs(args).asCommandLineList();
        CommandLine chosen = chain.get(chain.size() - 1);
        boolean wantsHelp = false;
        boolean wantsVersion = false;
        // A lambda over picocli's classes would keep them out of the launcher's archive.
        for (CommandLine each : chain) {
            wantsHelp |= each.isUsageHelpRequested();
            wantsVersion |= each.isVersionHelpRequested();
        }
        if (wantsHelp) {
            chosen.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::line);
        } else if (wantsVersion) {
            console.line("turnstile "
                    + Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(not packaged)"));
        } else {
            return call(chosen.getCommand());
        }
        return Exit.OK;
    }

    private static int call(Callable<Integer> command) {
        try {
            return command.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw e instanceof IOException failure ? new UncheckedIOException(failure) : new IllegalStateException(e);
        }
    }

    /** Reading a command's annotations takes time, so only the commands that may be needed are set up. */
    public static CommandLine parser(Console console, List<String> commands) {
        CommandLine parser = withHelp(new CommandLine(new TopCommand(console)))
                .setStopAtPositional(true)
                .setUnmatchedOptionsArePositionalParams(true);
        for (String name : commands) {
            parser.addSubcommand(withHelp(new CommandLine(command(name, console))));
        }
        return parser.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(Math.max(console.width() - 1, 55));
    }

    private static CommandLine withHelp(CommandLine command) {
        CommandLine.Model.CommandSpec spec = command.getCommandSpec();
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(28);
        spec.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(CommandLine.Model.OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        return command;
    }

    private static String usageError(CommandLine.ParameterException e) {
        CommandLine.Model.CommandSpec spec = e.getCommandLine().getCommandSpec();
        String message = String.valueOf(e.getMessage());
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            boolean option = word.startsWith("-");
            message = (option ? "unknown option '" : "unexpected '") + word + "'"
                    + Names.hint(word, option ? spec.optionsMap().keySet() : COMMANDS);
        }
        return message + "\n'" + spec.qualifiedName() + " --help' shows the usage.";
    }
}
