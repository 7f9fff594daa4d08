package turnstile.shell.session;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;

/** A place in the code at which a run stops. It is not tied to addresses, so it outlasts a reload. */
sealed interface Breakpoint {
    boolean isAt(Instruction instruction);

    String describe();

    /** The entry to the critical region. */
    record Critical() implements Breakpoint {
        @Override
        public boolean isAt(Instruction instruction) {
            return instruction.opcode == Opcode.CRITICAL;
        }

        @Override
        public String describe() {
            return "critical";
        }
    }

    /** A line of a file. {@code describe} is the place as stories give it. */
    record Line(String file, int line, String describe) implements Breakpoint {
        private static final Pattern PLACE = Pattern.compile("(?i)(?:line |(.+):)?(\\d{1,9})");

        @Override
        public boolean isAt(Instruction instruction) {
            return instruction.position().line() == line
                    && instruction.position().file().name().equals(file);
        }

        /** Whether the text names that file: by any path to it, or by its name with or without the extension. */
        private static boolean names(String typed, SourceFile file) {
            return Statements.shortName(new SourceFile(typed, "")).equals(Statements.shortName(file));
        }
    }

    /**
     * Reads {@code critical}, {@code 12}, {@code line 12}, {@code tsl:12} or {@code locks/tsl.turn:12}. The result is
     * empty if the text has none of these forms.
     */
    static List<Breakpoint> parse(String place, Program program) {
        Matcher parts = Line.PLACE.matcher(place);
        List<Breakpoint> found;
        if (place.equalsIgnoreCase("critical")) {
            found = program.uses(Opcode.CRITICAL) ? List.of(new Critical()) : List.of();
        } else if (parts.matches()) {
            found = lines(parts.group(1), Integer.parseInt(parts.group(2)), program);
        } else {
            return List.of();
        }
        InputException.require(!found.isEmpty(), "there is no code at " + place + "; 'source' shows the lines");
        return found;
    }

    /** A bundled lock has the name of the program that uses it. Stories mean the lock by that name, so it goes first. */
    private static List<Breakpoint> lines(@Nullable String file, int line, Program program) {
        Map<Boolean, List<Position>> byMain = program.code().stream()
                .map(Instruction::position)
                .filter(at -> at.line() == line)
                .filter(at -> file == null ? Statements.isMain(program, at.file()) : Line.names(file, at.file()))
                .collect(Collectors.groupingBy(at -> Statements.isMain(program, at.file())));
        return byMain.getOrDefault(false, byMain.getOrDefault(true, List.of())).stream()
                .<Breakpoint>map(at -> new Line(at.file().name(), line, Statements.shortPlace(program, at)))
                .distinct()
                .toList();
    }
}
