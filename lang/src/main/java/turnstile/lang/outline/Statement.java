package turnstile.lang.outline;

import java.util.List;
import java.util.stream.Stream;

/** One statement of a source file. What it does is not said here: the instructions that were compiled from it tell. */
public final class Statement {
    /** As much of a statement's form as a repair needs to know. */
    public enum Kind {
        /** An assignment or a call. */
        SIMPLE,
        /** It declares locals, which the statements after it may need. */
        DECLARATION,
        /** An {@code if} without an {@code else}. */
        IF,
        LOOP,
        /** A return, break, continue, goto or throw. */
        JUMP,
        /** An assertion, an assumption or {@code noncritical}, which say what is checked and must stay where they are. */
        CLAIM,
        /** One step already, so that the statements in it are of no interest. */
        ATOMIC,
        OTHER
    }

    private final Kind kind;
    private final Span span;
    private final List<Sequence> bodies;
    private final List<String> calls;

    /** {@code calls} names the routines that it calls, leaving out the calls in its bodies. */
    public Statement(Kind kind, Span span, List<Sequence> bodies, List<String> calls) {
        this.kind = kind;
        this.span = span;
        this.bodies = bodies;
        this.calls = calls;
    }

    public Kind kind() {
        return kind;
    }

    public Span span() {
        return span;
    }

    public List<Sequence> bodies() {
        return bodies;
    }

    public List<String> calls() {
        return calls;
    }

    /** This statement and all within it, outermost first. */
    public Stream<Statement> andNested() {
        return Stream.concat(Stream.of(this), bodies.stream().flatMap(Sequence::allStatements));
    }
}
