package turnstile.lang.turn;

import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.source.InputException;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Operator;

/** Compiles expressions for their value, left to right, with one access for each mention of a shared word. */
final class ExpressionCompiler {
    private final Generator out;

    ExpressionCompiler(Generator out) {
        this.out = out;
    }

    /** An operand that may still be a shared word. The very next instruction must use it, and only once. */
    Operand source(Expr expression) {
        Integer constant = out.fold(expression);
        if (constant != null) {
            return Operand.immediate(constant);
        }
        out.budget.enter(expression.position());
        try {
            return compile(expression);
        } finally {
            out.budget.leave();
        }
    }

    /** A number or private word that keeps its value while the rest of the expression is evaluated. */
    Operand value(Expr expression) {
        int temporaries = out.frame.temporaries();
        Operand source = source(expression);
        if (isSettled(source)) {
            return source;
        }
        out.frame.releaseTemporaries(temporaries);
        return copy(source);
    }

    Operand settle(Operand source) {
        return isSettled(source) ? source : copy(source);
    }

    private boolean isSettled(Operand source) {
        boolean mayChange =
                out.localsMayChange && source.kind() == Operand.Kind.PRIVATE && source.value() >= Operand.REGISTERS;
        return !source.isShared() && !source.isIndexed() && !mayChange;
    }

    /** The value in a new temporary, which the caller may overwrite. */
    Operand fresh(Expr expression) {
        int temporaries = out.frame.temporaries();
        Operand source = source(expression);
        out.frame.releaseTemporaries(temporaries);
        return copy(source);
    }

    Operand copy(Operand source) {
        Operand copy = out.temporary();
        out.move(copy, source);
        return copy;
    }

    /** Evaluates the expression for its effects alone. */
    void discard(Expr expression) {
        if (expression instanceof Expr.Call call) {
            out.calls.call(call, false);
        } else if (expression instanceof Expr.Postfix postfix) {
            assign(postfix.target(), postfix.operator(), new Expr.Literal(postfix.position(), 1), false);
        } else if (expression instanceof Expr.Assign assign) {
            assign(assign.target(), assign.operator(), assign.value(), false);
        } else {
            value(expression);
        }
    }

    private Operand compile(Expr expression) {
        if (Places.isPath(expression)) {
            return out.places.read(out.places.resolve(expression), expression);
        } else if (expression instanceof Expr.Call call) {
            return out.calls.call(call, true);
        } else if (expression instanceof Expr.Negate negate) {
            Operand result = fresh(negate.operand());
            out.emit(Opcode.NEG, result);
            return result;
        } else if (expression instanceof Expr.Chain chain
                && chain.links().get(0).operator().isArithmetic()) {
            return arithmetic(chain);
        } else if (expression instanceof Expr.Conditional conditional) {
            return conditional(conditional);
        } else if (expression instanceof Expr.Assign assign) {
            return assign(assign.target(), assign.operator(), assign.value(), true);
        } else if (expression instanceof Expr.Postfix postfix) {
            return postfix(postfix);
        } else if (expression instanceof Expr.Reference) {
            throw new InputException(
                    expression.position(),
                    "there are no pointers: a number is passed as a copy. Leave out the '&', and return the result or use a shared word");
        } else if (expression instanceof Expr.Text) {
            throw new InputException(
                    expression.position(), "a string can only be printed, or be the message of an assertion");
        }
        return out.conditions.materialise(expression);
    }

    private Operand arithmetic(Expr.Chain chain) {
        Operand result = fresh(chain.first());
        chain.links().forEach(link -> apply(opcode(link.operator()), result, link.operand()));
        return result;
    }

    void apply(Opcode opcode, Operand accumulator, Expr operand) {
        int temporaries = out.frame.temporaries();
        out.emit(opcode, accumulator, source(operand));
        out.frame.releaseTemporaries(temporaries);
    }

    private static Opcode opcode(Operator operator) {
        return switch (operator) {
            case PLUS -> Opcode.ADD;
            case MINUS -> Opcode.SUB;
            case TIMES -> Opcode.MUL;
            case DIVIDE -> Opcode.DIV;
            case REMAINDER -> Opcode.MOD;
            case BIT_AND -> Opcode.AND;
            case BIT_OR -> Opcode.OR;
            case BIT_XOR -> Opcode.XOR;
            case SHIFT_LEFT -> Opcode.SHL;
            case SHIFT_RIGHT -> Opcode.SHR;
            case SHIFT_RIGHT_UNSIGNED -> Opcode.SHRU;
            default -> throw new IllegalArgumentException(operator + " is not arithmetic");
        };
    }

    private Operand conditional(Expr.Conditional conditional) {
        Operand otherwise = out.newLabel();
        Operand end = out.newLabel();
        int temporaries = out.frame.temporaries();
        out.conditions.branch(conditional.condition(), false, otherwise);
        fresh(conditional.then());
        out.emit(Opcode.JMP, end);
        out.place(otherwise);
        out.frame.releaseTemporaries(temporaries); // so that both arms fill the same temporary
        Operand result = fresh(conditional.otherwise());
        out.place(end);
        return result;
    }

    private Operand assign(Expr target, @Nullable Operator operator, Expr value, boolean wanted) {
        Symbol.Word kind = assignable(target);
        Symbol place = out.places.resolve(target);
        // The memory turns what is stored in a shared bool to 0 or 1 by itself.
        boolean normalise = kind.bool() && (wanted || !kind.operand().isShared());
        Operand result;
        if (operator == null) {
            result = normalise ? out.conditions.truth(value) : source(value);
            result = wanted || kind.operand().isShared() ? settle(result) : result;
        } else if (place instanceof Symbol.Word word
                && !word.operand().isShared()
                && !word.operand().isIndexed()
                && !word.bool()
                && !out.localsMayChange) {
            apply(opcode(operator), word.operand(), value);
            return word.operand();
        } else {
            result = copy(out.places.read(place, target));
            apply(opcode(operator), result, value);
            result = normalise ? out.conditions.normalise(result) : result;
        }
        store(place, result);
        return result;
    }

    private Operand postfix(Expr.Postfix postfix) {
        boolean bool = assignable(postfix.target()).bool();
        Symbol place = out.places.resolve(postfix.target());
        Operand old = copy(out.places.read(place, postfix.target()));
        Operand changed = copy(old);
        out.emit(opcode(postfix.operator()), changed, Generator.ONE);
        store(place, bool ? out.conditions.normalise(changed) : changed);
        return old;
    }

    private void store(Symbol place, Operand value) {
        out.places.each(place, word -> out.move(((Symbol.Word) word).operand(), value));
    }

    private Symbol.Word assignable(Expr target) {
        Symbol symbol = out.places.peek(target);
        if (symbol instanceof Symbol.Word word) {
            return word;
        }
        throw new InputException(
                target.position(),
                symbol == null
                        ? "only a variable can be assigned to"
                        : "cannot assign to " + Places.quote(target) + ": it is " + symbol.describe());
    }
}
