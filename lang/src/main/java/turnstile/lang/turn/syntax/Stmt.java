package turnstile.lang.turn.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Position;

/** A statement. */
public sealed interface Stmt extends Node {
    /** Statements in braces, which close at {@code end}. {@code skip} is an empty block. */
    record Block(Position position, List<Stmt> statements, Position end) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(statements);
        }
    }

    /** Local variables. */
    record Locals(Position position, boolean bool, List<Declarator> declarators) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(declarators);
        }
    }

    /** Local constants. */
    record Constants(Position position, List<Declarator> declarators) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(declarators);
        }
    }

    /** An assignment or call. */
    record Evaluate(Position position, Expr expression) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(expression);
        }
    }

    /** An {@code if} with all its {@code else if} branches. */
    record If(
            Position position,
            List<Branch> branches,
            @Nullable Stmt otherwise) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(branches, otherwise);
        }
    }

    /** One test of an {@code if}, and what it guards. */
    record Branch(Position position, Expr condition, Stmt body) implements Node {
        @Override
        public List<Node> children() {
            return Node.listOf(condition, body);
        }
    }

    /** A {@code for}; also {@code while} and {@code forever}, which lack some of its parts. */
    record Loop(
            Position position, List<Stmt> start, @Nullable Expr condition, List<Stmt> update, Stmt body)
            implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(start, condition, update, body);
        }
    }

    /** A loop that tests at its end. */
    record DoWhile(Position position, Stmt body, Expr condition) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(body, condition);
        }
    }

    /** A {@code switch}, whose cases fall through as in Java. */
    record Switch(Position position, Expr subject, List<Case> cases) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(subject, cases);
        }
    }

    /** One case and the statements up to the next. The default has no values. */
    record Case(Position position, List<Expr> values, List<Stmt> statements) implements Node {
        @Override
        public List<Node> children() {
            return Node.listOf(values, statements);
        }
    }

    /** A busy wait. */
    record Await(Position position, Expr condition) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(condition);
        }
    }

    /** Leaves the innermost loop, or the statement with that label. */
    record Break(Position position, @Nullable String label) implements Stmt {}

    /** Begins the next round of the innermost loop, or of the one with that label. */
    record Continue(Position position, @Nullable String label) implements Stmt {}

    /** Ends a proc, process or handler. */
    record Return(Position position, @Nullable Expr value) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(value);
        }
    }

    /** {@code label: body}. */
    record Labelled(Position position, String label, Stmt body) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(body);
        }
    }

    /** A jump to a label of the same proc or process. */
    record Goto(Position position, String label) implements Stmt {}

    /** An atomic block, critical region or doorway, which closes at {@code end}: {@code critical in name as role}. */
    record Region(
            Position position,
            RegionKind kind,
            @Nullable Expr name,
            @Nullable Expr role,
            Stmt body,
            Position end) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(name, role, body);
        }
    }

    /** The remainder region. */
    record Noncritical(Position position) implements Stmt {}

    /** An {@code assert} or {@code assume}. */
    record Check(Position position, boolean assume, Assertion assertion) implements Stmt {
        @Override
        public List<Node> children() {
            return Node.listOf(assertion);
        }
    }

    /** The keyword of a region. */
    enum RegionKind {
        ATOMIC,
        CRITICAL,
        DOORWAY
    }
}
