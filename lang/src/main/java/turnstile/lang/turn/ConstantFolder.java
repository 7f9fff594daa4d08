package turnstile.lang.turn;

import org.jspecify.annotations.Nullable;
import turnstile.isa.Operand;
import turnstile.isa.source.InputException;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Node;
import turnstile.lang.turn.syntax.Operator;

/** Computes the expressions whose value is known before the program runs. */
final class ConstantFolder {
    static final int NO_PID = -1;

    private final Budget budget;
    private final int pid;
    /** Why the last expression was not constant. */
    private @Nullable Node obstacle;

    ConstantFolder(Budget budget, int pid) {
        this.budget = budget;
        this.pid = pid;
    }

    /** The number of the process being compiled, if it is one. */
    @Nullable
    Integer pid() {
        return pid == NO_PID ? null : pid;
    }

    int require(Expr expression, Scope scope) {
        Integer value = fold(expression, scope);
        if (value != null) {
            return value;
        }
        Node cause = obstacle == null ? expression : obstacle;
        if (cause instanceof Expr.Link) {
            throw new InputException(cause.position(), "division by zero in a constant");
        }
        String what = cause instanceof Expr.Name name
                ? ", but '" + name.name() + "' is " + scope.value(name).describe()
                : "";
        throw new InputException(cause.position(), "a constant is needed here" + what);
    }

    @Nullable
    Integer optional(@Nullable Expr expression, Scope scope) {
        return expression == null ? null : require(expression, scope);
    }

    /** The value, or null if it is not constant. A division by zero is not: it faults when it is reached. */
    @Nullable
    Integer fold(Expr expression, Scope scope) {
        return fold(expression, scope, true);
    }

    /** An operand that a short circuit skips is not {@code live}: it must be constant, but cannot fault. */
    private @Nullable Integer fold(Expr expression, Scope scope, boolean live) {
        budget.enter(expression.position());
        try {
            return compute(expression, scope, live);
        } finally {
            budget.leave();
        }
    }

    private @Nullable Integer compute(Expr expression, Scope scope, boolean live) {
        if (expression instanceof Expr.Literal literal) {
            return literal.value();
        } else if (expression instanceof Expr.Not not) {
            Integer value = fold(not.operand(), scope, live);
            return value == null ? null : Integer.valueOf(value == 0 ? 1 : 0);
        } else if (expression instanceof Expr.Negate negate) {
            Integer value = fold(negate.operand(), scope, live);
            return value == null ? null : Integer.valueOf(-value);
        } else if (expression instanceof Expr.Chain chain) {
            return chain(chain, scope, live);
        } else if (expression instanceof Expr.Conditional conditional) {
            return conditional(conditional, scope, live);
        } else if (expression instanceof Expr.Call call) {
            return call(call, scope, live);
        } else if (named(expression, scope) instanceof Symbol.Constant constant) {
            return constant.value();
        }
        obstacle = expression;
        return null;
    }

    private @Nullable Symbol named(Expr expression, Scope scope) {
        if (expression instanceof Expr.Member member) {
            Symbol owner =
                    member.owner() instanceof Expr.Index index ? row(index, scope) : named(member.owner(), scope);
            return owner == null || owner instanceof Symbol.Choice ? null : Scope.member(owner, member);
        }
        return expression instanceof Expr.Name name ? scope.value(name) : null;
    }

    /** A row by a constant index, for the sake of {@code a[0].length}. */
    private @Nullable Symbol row(Expr.Index path, Scope scope) {
        if (!(named(path.array(), scope) instanceof Symbol.Grid grid)) {
            return null;
        }
        Integer index = fold(path.index(), scope);
        return index == null || index < 0 || index >= grid.rows()
                ? null
                : new Symbol.Row(grid, Operand.immediate(index));
    }

    private @Nullable Integer chain(Expr.Chain chain, Scope scope, boolean live) {
        Integer left = fold(chain.first(), scope, live);
        for (Expr.Link link : chain.links()) {
            if (left == null) {
                return null;
            }
            Operator operator = link.operator();
            boolean skipped = operator.isLogical() && (left != 0) == (operator == Operator.OR);
            Integer right = fold(link.operand(), scope, live && !skipped);
            if (right == null) {
                return null;
            }
            if (operator.faultsOn(right) && live) {
                obstacle = link;
                return null;
            }
            left = operator.faultsOn(right) ? 0 : operator.apply(left, right);
        }
        return left;
    }

    private @Nullable Integer conditional(Expr.Conditional conditional, Scope scope, boolean live) {
        Integer test = fold(conditional.condition(), scope, live);
        if (test == null) {
            return null;
        }
        Integer then = fold(conditional.then(), scope, live && test != 0);
        Integer otherwise = then == null ? null : fold(conditional.otherwise(), scope, live && test == 0);
        return otherwise == null || test == 0 ? otherwise : then;
    }

    private @Nullable Integer call(Expr.Call call, Scope scope, boolean live) {
        obstacle = call;
        if (call.qualified() || scope.proc(call.name()) != null) {
            return null;
        }
        if (call.name().equals("pid") && call.arguments().isEmpty() && pid != NO_PID) {
            return pid;
        }
        if (!(call.name().equals("min") || call.name().equals("max"))
                || call.arguments().size() != 2) {
            return null;
        }
        Integer a = fold(call.arguments().get(0), scope, live);
        Integer b = a == null ? null : fold(call.arguments().get(1), scope, live);
        if (a == null || b == null) {
            return null;
        }
        return call.name().equals("min") ? Math.min(a, b) : Math.max(a, b);
    }
}
