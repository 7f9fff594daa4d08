package turnstile.lang.turn.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Claim;
import turnstile.isa.KernelObject;
import turnstile.isa.source.Position;

/** A declaration in a file or module. A comma-separated list gives one for each name. */
public sealed interface Decl extends Node {
    /** {@code import "path"}. */
    record Import(Position position, String path) implements Decl {}

    /** A constant. */
    record Const(Position position, Declarator declarator) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(declarator);
        }
    }

    /** A shared word or array. */
    record Shared(Position position, boolean bool, boolean ghost, Declarator declarator) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(declarator);
        }
    }

    /** A kernel object or an array of them. */
    record Primitive(
            Position position,
            KernelObject.Kind kind,
            boolean weak,
            @Nullable Expr ceiling,
            Declarator declarator) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(ceiling, declarator);
        }
    }

    /** A procedure. */
    record Proc(Position position, String name, List<Parameter> parameters, Stmt.Block body) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(parameters, body);
        }
    }

    /** A parameter of a proc or module. Its type is int, bool, a kind of kernel object, or a module. */
    record Parameter(Position position, String name, String type) implements Node {
        public boolean bool() {
            return type.equals("bool");
        }

        /** Whether it stands for the caller's kernel object or instance, and not for a copy of a number. */
        public boolean isReference() {
            return !bool() && !type.equals("int");
        }
    }

    /** A process, or a family of them. */
    record ProcessDef(
            Position position,
            String name,
            boolean daemon,
            boolean dormant,
            @Nullable Family family,
            @Nullable Expr priority,
            @Nullable Expr core,
            Stmt.Block body)
            implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(family, priority, core, body);
        }
    }

    /** {@code (index in low..high)}. */
    record Family(Position position, String index, Expr low, Expr high) implements Node {
        @Override
        public List<Node> children() {
            return Node.listOf(low, high);
        }
    }

    /** An interrupt handler. */
    record Handler(Position position, String interrupt, Stmt.Block body) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(body);
        }
    }

    /** A module type. */
    record ModuleDef(Position position, String name, List<Parameter> parameters, List<Decl> declarations)
            implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(parameters, declarations);
        }
    }

    /** An instance of a module, or an array of them. A region is declared in the same way. */
    record Instance(
            Position position,
            String type,
            String name,
            @Nullable Expr size,
            List<Expr> arguments) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(size, arguments);
        }
    }

    /** An {@code invariant}, {@code final} or {@code possible}. */
    record ClaimDef(Position position, Claim.Kind kind, Assertion assertion) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(assertion);
        }
    }

    /** One option of {@code machine}. A value that is one word or number is a {@link Expr.Text}. */
    record Setting(Position position, String key, Expr value) implements Decl {
        @Override
        public List<Node> children() {
            return Node.listOf(value);
        }
    }
}
