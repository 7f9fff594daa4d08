package turnstile.shell.report;

import java.util.List;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;

/** Prints what is wrong with the input: {@code FILE:LINE:COLUMN: message}, the line, and a caret. */
public final class Errors {
    private Errors() {}

    public static void print(Console console, InputException problem) {
        problem.diagnostics()
                .forEach(diagnostic -> lines(diagnostic, console.width()).forEach(console::error));
    }

    public static List<String> lines(Diagnostic diagnostic, int width) {
        Position position = diagnostic.position();
        if (position == null) {
            return List.of(Style.BAD.on("turnstile:") + " " + diagnostic.message());
        }
        String line = position.lineText().replace('\t', ' ');
        int column = Math.max(0, Math.min(position.column() - 1, line.length()));
        // Of a long line, show the part around the caret.
        int from = column > width - 20 ? column - width / 2 : 0;
        String before = Text.forTerminal((from > 0 ? "..." : "") + line.substring(from, column), false);
        String shown = before + line.substring(column, Math.min(line.length(), column + width));
        return List.of(
                Style.BOLD.on(position + ":") + " " + diagnostic.message(),
                "  " + Text.cut(shown, width - 3),
                "  " + " ".repeat(Text.width(before)) + Style.BAD.on("^"));
    }
}
