package turnstile.lang.turn.syntax;

import org.jspecify.annotations.Nullable;

/** The binary operators. A higher level binds more tightly. */
public enum Operator {
    OR("||", 0),
    AND("&&", 1),
    BIT_OR("|", 2),
    BIT_XOR("^", 3),
    BIT_AND("&", 4),
    EQUAL("==", 5),
    NOT_EQUAL("!=", 5),
    LESS("<", 6),
    AT_MOST("<=", 6),
    GREATER(">", 6),
    AT_LEAST(">=", 6),
    SHIFT_LEFT("<<", 7),
    SHIFT_RIGHT(">>", 7),
    SHIFT_RIGHT_UNSIGNED(">>>", 7),
    PLUS("+", 8),
    MINUS("-", 8),
    TIMES("*", 9),
    DIVIDE("/", 9),
    REMAINDER("%", 9);

    private final String symbol;
    private final int level;

    Operator(String symbol, int level) {
        this.symbol = symbol;
        this.level = level;
    }

    static @Nullable Operator of(String spelling) {
        String symbol = spelling.equals("and") ? "&&" : spelling.equals("or") ? "||" : spelling;
        for (Operator operator : values()) {
            if (operator.symbol.equals(symbol)) {
                return operator;
            }
        }
        return null;
    }

    int level() {
        return level;
    }

    public boolean isLogical() {
        return level <= AND.level;
    }

    /** Whether it computes a number, as opposed to a truth value. */
    public boolean isArithmetic() {
        return !isLogical() && level != EQUAL.level && level != LESS.level;
    }

    public boolean faultsOn(int right) {
        return right == 0 && (this == DIVIDE || this == REMAINDER);
    }

    public int apply(int left, int right) {
        return switch (this) {
            case OR -> left != 0 || right != 0 ? 1 : 0;
            case AND -> left != 0 && right != 0 ? 1 : 0;
            case BIT_OR -> left | right;
            case BIT_XOR -> left ^ right;
            case BIT_AND -> left & right;
            case EQUAL -> left == right ? 1 : 0;
            case NOT_EQUAL -> left != right ? 1 : 0;
            case LESS -> left < right ? 1 : 0;
            case AT_MOST -> left <= right ? 1 : 0;
            case GREATER -> left > right ? 1 : 0;
            case AT_LEAST -> left >= right ? 1 : 0;
            case SHIFT_LEFT -> left << right;
            case SHIFT_RIGHT -> left >> right;
            case SHIFT_RIGHT_UNSIGNED -> left >>> right;
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            case DIVIDE -> left / right;
            case REMAINDER -> left % right;
        };
    }
}
