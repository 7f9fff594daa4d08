package turnstile.isa;

import java.util.Locale;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;

/** Cuts the statement that an instruction came from out of its source line. */
public final class Statements {

    /** What the reader is told in place of a line of a harness. */
    public static final String HIDDEN_TITLE = "the grader's test";

    private Statements() {}

    /** The statement at the position, without comments or its neighbours on the line. */
    public static String at(Position position) {
        String line = position.lineText();
        if (position.file().name().toLowerCase(Locale.ROOT).endsWith(".java")) {
            // Bytecode knows lines only.
            return line.strip();
        }
        boolean assembly = !position.file().name().toLowerCase(Locale.ROOT).endsWith(".turn");
        int column = Math.min(position.column() - 1, line.length());
        int start = 0;
        int depth = 0;
        boolean quoted = false;
        int end = 0;
        for (; end < line.length(); end++) {
            char c = line.charAt(end);
            if (c == '"' || quoted) {
                quoted ^= c == '"';
            } else if (line.startsWith("//", end) || (assembly && (c == ';' || line.startsWith("# ", end)))) {
                break;
            } else if (c == '(' || c == ')') {
                depth += c == '(' ? 1 : -1;
            } else if (depth <= 0 && (c == ';' || c == '{' || c == '}') && !isAtomicBlock(line, start)) {
                if (end >= column) {
                    end += c == '}' && end == column ? 1 : 0;
                    break;
                }
                start = end + 1;
            } else if (c == '}' && end >= column) {
                end++;
                break;
            }
        }
        String statement = line.substring(start, end).strip().replaceAll("\\s+", " ");
        return statement.isEmpty() ? line.strip() : statement;
    }

    /** An atomic block is one step, so it is shown whole. */
    private static boolean isAtomicBlock(String line, int start) {
        return line.substring(start).matches("\\s*(doorway\\s+)?atomic\\s*\\{[^{}]*}\\s*(//.*)?");
    }

    /** As in {@code line 12}, or {@code tsl.turn:12} if that is not the program's main file. */
    public static String place(Program program, Position position) {
        SourceFile file = position.file();
        if (isHidden(position)) {
            return HIDDEN_TITLE;
        }
        return isMain(program, file)
                ? "line " + position.line()
                : (file.origin() == SourceFile.Origin.LIBRARY ? file.name() : fileName(file.name())) + ":"
                        + position.line();
    }

    /** As {@link #place}, but just the number for the main file. */
    public static String shortPlace(Program program, Position position) {
        SourceFile file = position.file();
        return isMain(program, file) ? String.valueOf(position.line()) : shortName(file) + ":" + position.line();
    }

    /** The file's name without its folder and extension. */
    public static String shortName(SourceFile file) {
        return stem(fileName(file.name()));
    }

    /** Whether this is the file that the program is named after. A lock of the library shares that name, and is not. */
    public static boolean isMain(Program program, SourceFile file) {
        return file.origin() == SourceFile.Origin.USER && shortName(file).equals(stem(fileName(program.name())));
    }

    public static boolean isHidden(Position position) {
        return position.file().origin() == SourceFile.Origin.HARNESS;
    }

    private static String fileName(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private static String stem(String file) {
        return file.replaceFirst("\\.[^.]*$", "");
    }
}
