package turnstile.lang.outline;

import java.util.List;
import java.util.stream.Stream;

/** Statements that follow each other: those of a block in braces, or the single one that stands in its place. */
public record Sequence(Span span, boolean braced, List<Statement> statements) {
    /** The statements and all within them, outermost first. */
    public Stream<Statement> allStatements() {
        return statements.stream().flatMap(Statement::andNested);
    }

    /** This sequence and all within it. */
    public Stream<Sequence> andNested() {
        return Stream.concat(Stream.of(this), allStatements().flatMap(statement -> statement.bodies().stream()));
    }
}
