package turnstile.shell.io;

import com.google.common.primitives.Ints;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import turnstile.apps.Programs;

/**
 * Where a command runs: its two output streams and its working folder. All text passes through here, and nothing that
 * a program prints or a file contains can drive the terminal. A failed write throws {@link UncheckedIOException}.
 */
public final class Console {
    private static final int DEFAULT_WIDTH = 110;
    private static final int NARROWEST = 40;
    private static final int WIDEST = 9_999;

    private final Writer out;
    private final Writer err;
    private final Path folder;
    private final IntSupplier width;
    private final boolean terminal;
    private final boolean colours;
    private boolean statusShown;
    private @Nullable List<String> captured;

    /** {@code terminal} says whether a person watches on a screen that understands escape codes. */
    public Console(Writer out, Writer err, Path folder, IntSupplier width, boolean terminal) {
        this.out = out;
        this.err = err;
        this.folder = folder;
        this.width = width;
        this.terminal = terminal;
        this.colours = terminal && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }

    /** For output that is captured. */
    public static Console plain(Writer out, Writer err, Path folder) {
        return new Console(out, err, folder, () -> DEFAULT_WIDTH, false);
    }

    /** The process's own streams. The launcher knows more about the terminal than Java does, and passes it on. */
    public static Console system() {
        String columns = System.getenv().getOrDefault("COLUMNS", "");
        Integer asked = Ints.tryParse(columns);
        int width = asked != null && asked > 0 && asked <= WIDEST ? asked : DEFAULT_WIDTH;
        String told = System.getProperty("turnstile.terminal");
        boolean terminal =
                (told != null ? Boolean.parseBoolean(told) : hasConsole()) && !"dumb".equals(System.getenv("TERM"));
        return new Console(writer(FileDescriptor.out), writer(FileDescriptor.err), Path.of(""), () -> width, terminal);
    }

    @SuppressWarnings("SystemConsoleNull") // Null means no terminal on the JDKs that we support, 17 and 25.
    private static boolean hasConsole() {
        return System.console() != null;
    }

    private static Writer writer(FileDescriptor stream) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }

    /** Whether a person types on standard input and watches standard output. */
    public static boolean isInteractive() {
        return hasConsole();
    }

    public Console in(Path newFolder) {
        return new Console(out, err, newFolder, width, terminal);
    }

    public Console withWidth(IntSupplier newWidth) {
        return new Console(out, err, folder, newWidth, terminal);
    }

    /** With only its errors shown. */
    public Console silenced() {
        return new Console(Writer.nullWriter(), err, folder, width, false);
    }

    /** Keeps the lines and errors that the printing would have shown, for the caller to show where it likes. */
    public List<String> capture(Runnable printing) {
        List<String> lines = new ArrayList<>();
        captured = lines;
        try {
            printing.run();
        } finally {
            captured = null;
        }
        return lines;
    }

    public boolean hasColours() {
        return colours;
    }

    public Path folder() {
        return folder;
    }

    /** A path as the user typed it. */
    public Path path(String typed) {
        return Programs.resolve(folder, typed);
    }

    public int width() {
        return Math.max(NARROWEST, width.getAsInt());
    }

    public boolean isTerminal() {
        return terminal;
    }

    public void line(String text) {
        if (captured != null) {
            captured.addAll(List.of(text.split("\n", -1)));
            return;
        }
        clearStatus();
        write(out, Text.forTerminal(text, colours) + "\n", terminal);
    }

    public void blank() {
        line("");
    }

    /** Text wrapped to the terminal's width. */
    public void paragraph(String indent, String text) {
        Text.wrap(text, width() - indent.length() - 1).forEach(line -> line(indent + line));
    }

    /** A term in a column of this width, and beside it its explanation, wrapped to the terminal's width. */
    public void definition(String term, int column, String explanation) {
        String left = term;
        for (String part : Text.wrap(explanation, width() - column - 1)) {
            line(Text.padRight(left, column) + part);
            left = "";
        }
    }

    public void error(String text) {
        if (captured != null) {
            captured.addAll(List.of(text.split("\n", -1)));
            return;
        }
        clearStatus();
        flush();
        write(err, Text.forTerminal(text, colours) + "\n", true);
    }

    /** For when output has failed: an error that leaves the failed stream alone, and is dropped if it fails too. */
    public void lastWords(String text) {
        PrintWriter quiet = new PrintWriter(err);
        quiet.println(Text.forTerminal(text, false));
        quiet.flush();
    }

    /** A line on the terminal that the next one overwrites, such as a progress bar. Elsewhere it shows nothing. */
    public synchronized void status(String text) {
        if (terminal) {
            write(err, "\r\033[K" + Text.forTerminal(Text.cut(text, width() - 1), colours), true);
            statusShown = true;
        }
    }

    public synchronized void clearStatus() {
        if (statusShown) {
            statusShown = false;
            write(err, "\r\033[K", true);
        }
    }

    public void flush() {
        write(out, "", true);
    }

    private static void write(Writer stream, String text, boolean flush) {
        try {
            stream.write(text);
            if (flush) {
                stream.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
