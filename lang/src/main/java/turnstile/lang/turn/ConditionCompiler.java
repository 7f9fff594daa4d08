package turnstile.lang.turn;

import java.util.List;
import java.util.function.Consumer;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Operator;

/** Compiles expressions for their truth, as comparisons and jumps. */
final class ConditionCompiler {
    private final Generator out;

    ConditionCompiler(Generator out) {
        this.out = out;
    }

    /** Jumps to the target if the condition's truth is {@code when}, and otherwise falls through. */
    void branch(Expr condition, boolean when, Operand target) {
        int temporaries = out.frame.temporaries();
        out.budget.enter(condition.position());
        try {
            if (condition instanceof Expr.Not not) {
                branch(not.operand(), !when, target);
            } else if (condition instanceof Expr.Chain chain
                    && chain.links().get(0).operator().isLogical()) {
                logical(chain, when, target);
            } else if (condition instanceof Expr.Chain chain
                    && !chain.links().get(0).operator().isArithmetic()) {
                comparisons(chain, when, target);
            } else {
                compare(out.expressions.source(condition), Operator.NOT_EQUAL, Generator.ZERO, when, target);
            }
        } finally {
            out.budget.leave();
            out.frame.releaseTemporaries(temporaries);
        }
    }

    /** The condition as 0 or 1 in a temporary. */
    Operand materialise(Expr condition) {
        return zeroOrOne(isFalse -> branch(condition, false, isFalse));
    }

    /** Any expression as 0 or 1, with the same proviso as {@link ExpressionCompiler#source}. */
    Operand truth(Expr expression) {
        boolean already = expression instanceof Expr.Not
                || (expression instanceof Expr.Chain chain
                        && !chain.links().get(0).operator().isArithmetic())
                || (out.places.peek(expression) instanceof Symbol.Word word && word.bool());
        Operand source = out.expressions.source(expression);
        return already ? source : normalise(source);
    }

    Operand normalise(Operand source) {
        if (source.kind() == Operand.Kind.IMMEDIATE) {
            return source.value() == 0 ? Generator.ZERO : Generator.ONE;
        }
        return zeroOrOne(isFalse -> compare(source, Operator.NOT_EQUAL, Generator.ZERO, false, isFalse));
    }

    /** Gives 0 if the test jumps to the label that it is handed, and 1 if it falls through. */
    Operand zeroOrOne(Consumer<Operand> test) {
        Operand isFalse = out.newLabel();
        Operand end = out.newLabel();
        test.accept(isFalse);
        Operand result = out.temporary();
        out.move(result, Generator.ONE);
        out.emit(Opcode.JMP, end);
        out.place(isFalse);
        out.move(result, Generator.ZERO);
        out.place(end);
        return result;
    }

    private void logical(Expr.Chain chain, boolean when, Operand target) {
        boolean decisive = chain.links().get(0).operator() == Operator.OR;
        Operand past = out.newLabel();
        Expr operand = chain.first();
        for (Expr.Link link : chain.links()) {
            branch(operand, decisive, decisive == when ? target : past);
            operand = link.operand();
        }
        branch(operand, when, target);
        out.place(past);
    }

    /** In {@code a == b == c}, all comparisons but the last yield a value. */
    private void comparisons(Expr.Chain chain, boolean when, Operand target) {
        int temporaries = out.frame.temporaries();
        List<Expr.Link> links = chain.links();
        Operand left = emitsNothing(links.get(0).operand())
                ? out.expressions.source(chain.first())
                : out.expressions.value(chain.first());
        for (Expr.Link link : links.subList(0, links.size() - 1)) {
            Operand compared = left;
            left = zeroOrOne(isFalse -> {
                compare(compared, link.operator(), out.expressions.source(link.operand()), false, isFalse);
                out.frame.releaseTemporaries(temporaries);
            });
        }
        Expr.Link last = links.get(links.size() - 1);
        compare(left, last.operator(), out.expressions.source(last.operand()), when, target);
    }

    private boolean emitsNothing(Expr expression) {
        return out.fold(expression) != null
                || (expression instanceof Expr.Name name
                        && out.scope.value(name) instanceof Symbol.Word word
                        && !word.operand().isShared());
    }

    private void compare(Operand left, Operator operator, Operand right, boolean when, Operand target) {
        if (left.kind() == Operand.Kind.IMMEDIATE && right.kind() == Operand.Kind.IMMEDIATE) {
            if ((operator.apply(left.value(), right.value()) != 0) == when) {
                out.emit(Opcode.JMP, target);
            }
            return;
        }
        Opcode jump = switch (operator) {
            case EQUAL -> Opcode.JE;
            case NOT_EQUAL -> Opcode.JNE;
            case LESS -> Opcode.JL;
            case AT_MOST -> Opcode.JLE;
            case GREATER -> Opcode.JG;
            case AT_LEAST -> Opcode.JGE;
            default -> throw new IllegalArgumentException(operator + " does not compare");
        };
        out.emit(Opcode.CMP, left, right);
        out.emit(when ? jump : JumpOptimizer.opposite(jump), target);
    }
}
