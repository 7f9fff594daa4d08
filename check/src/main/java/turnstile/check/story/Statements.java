package turnstile.check.story;

import java.util.Locale;
import turnstile.hw.isa.Program;
import turnstile.hw.source.Position;

/** Cuts the statement that an instruction came from out of its source line. */
public final class Statements {
    /** The name of a source whose lines mean nothing to the reader. No file on a disk is given this way. */
    public static final String HIDDEN = "//grader.turn";

    /** What the reader is told instead. */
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
        String file = position.file().name();
        if (isHidden(position)) {
            return HIDDEN_TITLE;
        }
        return isMain(program, file)
                ? "line " + position.line()
                : (isLibrary(file) ? file : fileName(file)) + ":" + position.line();
    }

    /** As {@link #place}, but just the number for the main file. */
    public static String shortPlace(Program program, Position position) {
        String file = position.file().name();
        return isMain(program, file) ? String.valueOf(position.line()) : stem(fileName(file)) + ":" + position.line();
    }

    private static boolean isMain(Program program, String file) {
        return !isLibrary(file) && stem(fileName(file)).equals(stem(fileName(program.name())));
    }

    static boolean isHidden(Position position) {
        return position.file().name().equals(HIDDEN);
    }

    /** Whether the file is one of the bundled library, whose name a lock's demonstration shares. */
    public static boolean isLibrary(String file) {
        return file.startsWith("locks/") || file.startsWith("semaphores/") || file.startsWith("buffers/");
    }

    private static String fileName(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private static String stem(String file) {
        return file.replaceFirst("\\.[^.]*$", "");
    }
}
