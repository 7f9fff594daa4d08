package turnstile.isa.asm;

import java.util.ArrayList;
import java.util.List;
import turnstile.isa.source.Position;

/** The lines from one {@code .process}, {@code .handler}, claim or {@code .section} to the next. */
final class Block {
    /** An instruction's line, and the position that traces are to show for it. */
    record Statement(Line line, Position position) {}

    final String name;
    final Position position;
    final List<Statement> statements = new ArrayList<>();
    final List<Line> locals = new ArrayList<>();
    /** For each label, the index of the statement that it stands before. */
    final NameTable<Integer> labels = new NameTable<>();
    /** Whether a process, handler or claim starts at its top. Other blocks hold routines. */
    final boolean owned;

    Block(String name, Position position, boolean owned) {
        this.name = name;
        this.position = position;
        this.owned = owned;
    }

    boolean isEmpty() {
        return statements.isEmpty() && labels.names().isEmpty();
    }
}
