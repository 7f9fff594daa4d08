package turnstile.shell.repl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.jspecify.annotations.Nullable;
import turnstile.apps.Catalogue;
import turnstile.apps.labs.LabScript;
import turnstile.apps.labs.Labs;
import turnstile.apps.session.ShellWords;
import turnstile.isa.source.InputException;
import turnstile.shell.io.Console;
import turnstile.shell.io.OutputFiles;
import turnstile.shell.report.Errors;
import turnstile.shell.report.Exit;
import turnstile.shell.session.Dashboard;
import turnstile.shell.session.Editing;
import turnstile.shell.session.Interpreter;

/** Reads commands from a terminal or a pipe until the input ends. */
public final class Repl {
    private static final int PIPED_HEIGHT = 40;
    private static final String PROMPT = "turnstile> ";
    private static final List<String> OWN = List.of("top", "history", "lab", "init", "edit", "quit", "q", "exit");

    /** They change nothing that a lab made from the history would need. */
    private static final Set<String> UNRECORDED = Set.of("help", "save");

    private final Console console;
    private final Interpreter.Outside outside;
    private final Interpreter interpreter;
    private final @Nullable Terminal terminal;
    private final List<String> done = new ArrayList<>();
    private boolean failed;

    private Repl(Console console, Interpreter.Outside outside, @Nullable Terminal terminal) {
        this.console = console;
        this.outside = outside;
        this.interpreter = new Interpreter(console, outside);
        this.terminal = terminal;
    }

    /** {@code first} is a command to carry out before any other, or empty. Returns the exit code. */
    public static int run(Console console, Interpreter.Outside outside, List<String> first) throws IOException {
        if (!Console.isInteractive()) {
            return piped(
                    console,
                    outside,
                    first,
                    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
        }
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            Repl repl = new Repl(
                    console.withWidth(() -> terminal.getWidth() > 0 ? terminal.getWidth() : console.width()),
                    outside,
                    terminal);
            repl.begin(first);
            repl.converse(terminal);
            return Exit.OK;
        }
    }

    /** No prompt and no hint. The exit code says whether every line could be carried out. */
    public static int piped(Console console, Interpreter.Outside outside, List<String> first, BufferedReader input)
            throws IOException {
        Repl repl = new Repl(console, outside, null);
        repl.begin(first);
        for (String line = input.readLine(); line != null && repl.carryOut(line); line = input.readLine()) {
            console.flush();
        }
        return repl.failed ? Exit.BAD_INPUT : Exit.OK;
    }

    private void begin(List<String> first) {
        if (!first.isEmpty()) {
            interpreter.execute(first, OWN);
            done.add(ShellWords.join(first));
        }
    }

    private void converse(Terminal screen) {
        screen.handle(Terminal.Signal.INT, signal -> interpreter.interrupt());
        LineReader reader = LineReaderBuilder.builder()
                .terminal(screen)
                .completer((ignored, line, candidates) ->
                        complete(line).forEach(word -> candidates.add(new Candidate(word))))
                .highlighter(new CommandHighlighter())
                .variable(LineReader.HISTORY_FILE, historyFile())
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
        String load = done.isEmpty() ? "load buffer-swapped-downs, then " : "";
        console.paragraph("", "Try: " + load + "ps, step, back, run and top.");
        console.paragraph("", "'check' looks for a bug from where you are, and 'list' shows programs.");
        console.paragraph("", "'help' lists the commands. Tab completes, and Ctrl-D leaves.");
        for (boolean going = true; going; ) {
            try {
                console.flush();
                going = carryOut(ShellWords.quoteEscaped(reader.readLine(PROMPT)));
            } catch (UserInterruptException e) {
                // Ctrl-C at the prompt only drops the line.
            } catch (EndOfFileException e) {
                going = false;
            }
        }
    }

    private static @Nullable Path historyFile() {
        Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
        return Files.isWritable(home) ? home.resolve(".turnstile_history") : null;
    }

    /** Returns false when it is time to leave. */
    private boolean carryOut(String line) {
        List<String> words = ShellWords.split(line);
        String name = words.isEmpty() ? "#" : words.get(0).toLowerCase(Locale.ROOT);
        try {
            switch (name) {
                case "quit", "q", "exit" -> {
                    return false;
                }
                case "top" -> top();
                case "history" -> history(words);
                case "lab", "init" -> asOnCommandLine(name, words);
                case "edit" -> edit(words);
                default -> interpret(name, words, line);
            }
        } catch (InputException e) {
            Errors.print(console, e);
            failed = true;
        } catch (OutOfMemoryError e) {
            console.error("turnstile: memory ran out for that command");
            failed = true;
        }
        return true;
    }

    private void interpret(String name, List<String> words, String line) {
        if (!name.startsWith("#")) {
            interpreter.execute(words, OWN);
            if (!UNRECORDED.contains(name)) {
                done.add(line.strip());
            }
        }
    }

    private void asOnCommandLine(String name, List<String> words) {
        String[] args = Stream.concat(Stream.of(name), words.stream().skip(1)).toArray(String[]::new);
        failed |= outside.execute(console, args) == Exit.BAD_INPUT;
    }

    private void edit(List<String> words) {
        InputException.require(words.size() <= 2, "edit takes at most one file");
        Editor editor = Editor.chosen(System.getenv(), terminal != null);
        console.flush();
        Editing editing = new Editing(interpreter, editor::open, done::add);
        if (words.size() == 2) {
            editing.editFile(words.get(1));
        } else {
            editing.editProgram();
        }
    }

    private void top() {
        Dashboard dashboard = new Dashboard(interpreter, done::add);
        if (terminal == null || !console.isTerminal()) {
            dashboard.picture(PIPED_HEIGHT).forEach(console::line);
        } else {
            new Top(terminal, dashboard, console).show();
        }
    }

    private void history(List<String> words) {
        if (words.size() > 1) {
            OutputFiles.write(
                    console.path(words.get(1)),
                    "format " + LabScript.FORMAT + "\n"
                            + done.stream().map(line -> line + "\n").collect(Collectors.joining()));
        } else {
            done.forEach(console::line);
        }
    }

    private List<String> commands() {
        return Stream.concat(interpreter.commandNames().stream(), OWN.stream()).toList();
    }

    private List<String> complete(ParsedLine line) {
        return switch (line.wordIndex() == 0 ? "help" : line.words().get(0).toLowerCase(Locale.ROOT)) {
            case "help" -> commands();
            case "load", "show", "measure", "compile", "compare" ->
                Stream.concat(Catalogue.names().stream(), files().stream()).toList();
            case "open", "save", "grade", "edit" -> files();
            case "lab", "init" ->
                Stream.concat(Labs.names().stream(), files().stream()).toList();
            case "set" ->
                Stream.concat(
                                Stream.of("cores", "policy", "quantum", "memory", "seed", "switch-cost"),
                                interpreter.programNames().stream())
                        .toList();
            default -> interpreter.programNames();
        };
    }

    private List<String> files() {
        try (Stream<Path> all = Files.list(console.folder())) {
            return all.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("(?i).*\\.(turn|asm|trace|java|lab)"))
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Shows whether the first word is a command. */
    private final class CommandHighlighter extends DefaultHighlighter {
        @Override
        public AttributedString highlight(LineReader reader, String buffer) {
            String first = buffer.split(" ", -1)[0];
            if (!console.hasColours() || !commands().contains(first.toLowerCase(Locale.ROOT))) {
                return super.highlight(reader, buffer);
            }
            return new AttributedStringBuilder()
                    .styled(AttributedStyle.BOLD.foreground(AttributedStyle.GREEN), first)
                    .append(buffer.substring(first.length()))
                    .toAttributedString();
        }
    }
}
