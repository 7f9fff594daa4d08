package turnstile.lang.turn.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Position;

/** An expression. */
public sealed interface Expr extends Node {
    /** A number; true is 1 and false is 0. */
    record Literal(Position position, int value) implements Expr {}

    /** A string, which only print takes. */
    record Text(Position position, String text) implements Expr {}

    /** A constant, variable, kernel object or instance. */
    record Name(Position position, String name) implements Expr {}

    /** {@code array[index]}. */
    record Index(Position position, Expr array, Expr index) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(array, index);
        }
    }

    /** {@code owner.name}. */
    record Member(Position position, Expr owner, String name) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(owner);
        }
    }

    /** {@code name(arguments)}. The parser reads {@code x.f(a)} as {@code f(x, a)} and marks it as qualified. */
    record Call(Position position, String name, List<Expr> arguments, boolean qualified) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(arguments);
        }
    }

    /** {@code !operand}. */
    record Not(Position position, Expr operand) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(operand);
        }
    }

    /** {@code -operand}. */
    record Negate(Position position, Expr operand) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(operand);
        }
    }

    /** {@code &operand}, as C passes a semaphore or a word. It means the same as the operand alone. */
    record Reference(Position position, Expr operand) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(operand);
        }
    }

    /** Operators of one level, applied from left to right. It is flat so that a long sum is not a deep tree. */
    record Chain(Position position, Expr first, List<Link> links) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(first, links);
        }
    }

    /** An operator of a chain with its right operand. */
    record Link(Position position, Operator operator, Expr operand) implements Node {
        @Override
        public List<Node> children() {
            return Node.listOf(operand);
        }
    }

    /** {@code condition ? then : otherwise}. */
    record Conditional(Position position, Expr condition, Expr then, Expr otherwise) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(condition, then, otherwise);
        }
    }

    /** {@code target = value}, or with an operator {@code target += value}. {@code ++x} is {@code x += 1}. */
    record Assign(Position position, Expr target, @Nullable Operator operator, Expr value) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(target, value);
        }
    }

    /** {@code target++} or {@code target--}, whose value is the old one. */
    record Postfix(Position position, Expr target, Operator operator) implements Expr {
        @Override
        public List<Node> children() {
            return Node.listOf(target);
        }
    }
}
