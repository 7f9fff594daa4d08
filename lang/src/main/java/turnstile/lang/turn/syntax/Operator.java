package turnstile.lang.turn.syntax;

import org.jspecify.annotations.Nullable;

/** The binary operators. A higher level binds more tightly. */
public enum Operator {
    OR("||", 0),
    AND("&&", 1),
    EQUAL("==", 2),
    NOT_EQUAL("!=", 2),
    LESS("<", 3),
    AT_MOST("<=", 3),
    GREATER(">", 3),
    AT_LEAST(">=", 3),
    PLUS("+", 4),
    MINUS("-", 4),
    TIMES("*", 5),
    DIVIDE("/", 5),
    REMAINDER("%", 5);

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

    public boolean isArithmetic() {
        return level >= PLUS.level;
    }

    public boolean faultsOn(int right) {
        return right == 0 && (this == DIVIDE || this == REMAINDER);
    }

    public int apply(int left, int right) {
        return switch (this) {
            case OR -> left != 0 || right != 0 ? 1 : 0;
            case AND -> left != 0 && right != 0 ? 1 : 0;
            case EQUAL -> left == right ? 1 : 0;
            case NOT_EQUAL -> left != right ? 1 : 0;
            case LESS -> left < right ? 1 : 0;
            case AT_MOST -> left <= right ? 1 : 0;
            case GREATER -> left > right ? 1 : 0;
            case AT_LEAST -> left >= right ? 1 : 0;
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            case DIVIDE -> left / right;
            case REMAINDER -> left % right;
        };
    }
}
