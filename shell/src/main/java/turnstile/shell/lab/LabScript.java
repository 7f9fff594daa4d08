package turnstile.shell.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Typography;

/** The lines of a .lab file that do something. */
public record LabScript(List<Line> lines) {
    public static final int FORMAT = 1;

    /** A line, by its first word in lower case and the rest. Narration has the keyword {@code >}. */
    public record Line(Position position, String keyword, String rest) {
        String text() {
            return (keyword + " " + rest).strip();
        }
    }

    /** A file without a {@code format} line is of format 1. */
    public static LabScript parse(SourceFile file) {
        List<Line> lines = new ArrayList<>();
        for (int number = 1; number <= file.lines().size(); number++) {
            String text = Typography.normalise(file.line(number)).strip();
            String first = text.startsWith(">") ? ">" : text.split("\\s", -1)[0];
            Line line = new Line(
                    new Position(file, number, 1),
                    first.toLowerCase(Locale.ROOT),
                    text.substring(first.length()).strip());
            if (line.keyword.equals("format") && !line.rest.equals(String.valueOf(FORMAT))) {
                throw new InputException(
                        line.position,
                        "this lab has format '" + line.rest + "', and this Turnstile reads format " + FORMAT
                                + ". Use a newer Turnstile");
            }
            if (!text.isEmpty() && !text.startsWith("#") && !line.keyword.matches("format|file")) {
                lines.add(line);
            }
        }
        return new LabScript(lines);
    }
}
