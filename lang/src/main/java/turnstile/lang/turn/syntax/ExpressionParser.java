package turnstile.lang.turn.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.isa.source.Token;

/** Expressions, and the declarators and assertions that are made of them. */
final class ExpressionParser {
    private static final Set<String> ASSIGNMENTS =
            Set.of("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", ">>>=");

    private final Tokens in;

    ExpressionParser(Tokens in) {
        this.in = in;
    }

    static boolean isAssignment(Token token) {
        return token.kind() == Token.Kind.SYMBOL && ASSIGNMENTS.contains(token.text());
    }

    Expr expression() {
        return in.noting(in.position(), assignment());
    }

    private Expr assignment() {
        Expr left = conditional();
        if (!isAssignment(in.peek())) {
            return left;
        }
        if (in.at("=") && (left instanceof Expr.Chain || left instanceof Expr.Not)) {
            throw new InputException(
                    in.position(), "'=' assigns, but its left side is not a variable; to compare, write '=='");
        }
        String symbol = in.next().text();
        Operator operator = Operator.of(symbol.substring(0, symbol.length() - 1));
        return new Expr.Assign(left.position(), left, operator, in.nested(this::expression));
    }

    Expr condition() {
        Expr condition = in.noting(in.position(), conditional());
        while (in.at("=")) {
            in.problems.add(in.next().position(), "'=' assigns; to compare in a condition, write '=='");
            conditional();
        }
        refuseAssignedConstant(condition);
        return condition;
    }

    /** Parentheses allow {@code (t = x) != 0}, but {@code await (turn = 1)} is the same slip as without them. */
    private void refuseAssignedConstant(Expr test) {
        if (test instanceof Expr.Assign assign && assign.operator() == null) {
            in.problems.add(assign.position(), "'=' assigns; to compare in a condition, write '=='");
        } else if (test instanceof Expr.Not not) {
            refuseAssignedConstant(not.operand());
        } else if (test instanceof Expr.Chain chain
                && chain.links().get(0).operator().isLogical()) {
            refuseAssignedConstant(chain.first());
            chain.links().forEach(link -> refuseAssignedConstant(link.operand()));
        }
    }

    Assertion assertion() {
        int start = in.mark();
        Expr condition = condition();
        String text = in.textSince(start);
        String message = in.accept(",") || in.accept(":")
                ? in.expect(Token.Kind.STRING, "a message in double quotes").text()
                : null;
        in.semicolon();
        return new Assertion(condition.position(), condition, text, message);
    }

    Declarator declarator() {
        Token name = in.name("a name");
        Expr size = dimension();
        Expr columns = size();
        Expr low = null;
        Expr high = null;
        if (in.accept("in")) {
            low = conditional();
            in.expect("..");
            high = conditional();
        }
        List<Expr> initial = new ArrayList<>();
        List<Integer> listed = new ArrayList<>();
        if (in.accept("=")) {
            if (in.at("{")) {
                list(columns != null && in.peek(1).is("{"), initial, listed);
            } else {
                initial.add(expression());
            }
        }
        if (!listed.isEmpty() && size == null) {
            in.problems.add(
                    name.position(),
                    "a list of values needs an array: write " + name.text() + "[" + initial.size() + "]");
        }
        return in.noting(
                name.position(),
                new Declarator(
                        name.position(),
                        name.text(),
                        size,
                        columns,
                        low,
                        high,
                        List.copyOf(initial),
                        List.copyOf(listed)));
    }

    /** Values in braces, or for an array of two dimensions a list of such lists. */
    private void list(boolean ofLists, List<Expr> values, List<Integer> lengths) {
        in.expect("{");
        if (ofLists) {
            do {
                list(false, values, lengths);
            } while (in.accept(","));
        } else {
            List<Expr> row = in.commaSeparated(this::expression);
            values.addAll(row);
            lengths.add(row.size());
        }
        in.expect("}");
    }

    /** The rest of {@code enum { A, B = 5, C }}, with or without a name: each constant is one more than the last. */
    List<Declarator> enumeration() {
        if (!in.at("{")) {
            in.name("'{'");
        }
        in.expect("{");
        List<Declarator> constants = new ArrayList<>();
        Expr base = new Expr.Literal(in.position(), 0);
        for (int offset = 0; !in.at("}"); offset++) {
            Token name = in.name("the name of a constant");
            Position at = name.position();
            if (in.accept("=")) {
                base = conditional();
                offset = 0;
            }
            Expr value =
                    new Expr.Chain(at, base, List.of(new Expr.Link(at, Operator.PLUS, new Expr.Literal(at, offset))));
            constants.add(new Declarator(at, name.text(), null, null, null, null, List.of(value), List.of()));
            if (!in.accept(",")) {
                break;
            }
        }
        in.expect("}");
        if (in.peek().isWord()
                && in.position().sameLine(in.previous().position())
                && (in.peek(1).is("[") || in.peek(1).is(";"))) {
            throw new InputException(
                    in.position(),
                    "an enum only names constants; declare the variable after it, as in 'shared int "
                            + in.peek().text() + (in.peek(1).is("[") ? "[N]" : "") + ";'");
        }
        in.accept(";");
        return constants;
    }

    boolean atEnumeration() {
        return in.at("enum")
                && (in.peek(1).is("{") || (in.peek(1).isWord() && in.peek(2).is("{")));
    }

    Declarator constant() {
        Declarator constant = declarator();
        if (constant.size() != null
                || constant.low() != null
                || constant.initial().size() != 1) {
            throw new InputException(
                    constant.position(), "a constant is one number, as in 'const " + constant.name() + " = 2;'");
        }
        return constant;
    }

    /** A size in brackets, if one comes, which must be the last. */
    @Nullable
    Expr size() {
        Expr size = dimension();
        if (in.at("[")) {
            throw new InputException(
                    in.position(),
                    "an array of words has one or two dimensions, and any other array has one; write a[row * COLUMNS + column]");
        }
        return size;
    }

    private @Nullable Expr dimension() {
        if (!in.accept("[")) {
            return null;
        }
        Expr size = expression();
        in.expect("]");

        return size;
    }

    Expr conditional() {
        Expr condition = binary(0);
        if (!in.accept("?")) {
            return condition;
        }
        Expr then = in.nested(this::expression);
        in.expect(":");
        return new Expr.Conditional(condition.position(), condition, then, in.nested(this::conditional));
    }

    /** Operators of that level and above. */
    private Expr binary(int lowest) {
        Expr left = unary();
        Operator operator = operator();
        while (operator != null && operator.level() >= lowest) {
            int level = operator.level();
            List<Expr.Link> links = new ArrayList<>();
            while (operator != null && operator.level() == level) {
                links.add(new Expr.Link(in.next().position(), operator, binary(level + 1)));
                operator = operator();
            }
            left = new Expr.Chain(left.position(), left, List.copyOf(links));
        }
        return left;
    }

    private @Nullable Operator operator() {
        return in.peek().kind() == Token.Kind.STRING
                ? null
                : Operator.of(in.peek().text());
    }

    private Expr unary() {
        Position at = in.position();
        if (in.accept("!")) {
            return new Expr.Not(at, in.nested(this::unary));
        }
        if (in.at("not") && startsOperand(in.peek(1))) {
            in.next(); // As in speech, "not a == b" denies the whole comparison.
            return new Expr.Not(at, in.nested(() -> binary(Operator.EQUAL.level())));
        }
        if (in.accept("-")) {
            return in.peek().kind() == Token.Kind.NUMBER
                    ? new Expr.Literal(at, in.next().intValue(true))
                    : new Expr.Negate(at, in.nested(this::unary));
        }
        if (in.accept("~")) {
            return new Expr.Chain(
                    at, in.nested(this::unary), List.of(new Expr.Link(at, Operator.BIT_XOR, new Expr.Literal(at, -1))));
        }
        if (in.accept("&")) {
            return new Expr.Reference(at, in.nested(this::unary));
        }
        if (in.accept("+")) {
            return in.nested(this::unary);
        }
        if (in.at("++") || in.at("--")) {
            Operator operator = step();
            return new Expr.Assign(at, in.nested(this::unary), operator, new Expr.Literal(at, 1));
        }
        return postfix();
    }

    private static boolean startsOperand(Token token) {
        return (token.isWord() && Operator.of(token.text()) == null)
                || token.kind() == Token.Kind.NUMBER
                || token.is("(")
                || token.is("!");
    }

    private Operator step() {
        return in.next().is("++") ? Operator.PLUS : Operator.MINUS;
    }

    /** A name with indices and members, and nothing else, so that a statement can follow it. */
    Expr path() {
        Token name = in.name("the name of a region");
        return selectors(new Expr.Name(name.position(), name.text()));
    }

    private Expr postfix() {
        Expr result = selectors(primary());
        return in.at("++") || in.at("--") ? new Expr.Postfix(result.position(), result, step()) : result;
    }

    private Expr selectors(Expr first) {
        Expr result = first;
        for (int links = 1; in.at("[") || in.at("."); links++) {
            in.checkDepth(links);
            if (in.next().is("[")) {
                result = new Expr.Index(result.position(), result, in.nested(this::expression));
                in.expect("]");
            } else {
                result = member(result);
            }
        }
        return result;
    }

    private Expr member(Expr owner) {
        in.extents.put(owner, new Unit.Extent(owner.position(), in.previous().position()));
        if (owner instanceof Expr.Literal) {
            throw new InputException(owner.position(), "there are only whole numbers");
        }
        String name = in.name("a name after '.'").text();
        if (!in.at("(")) {
            return new Expr.Member(owner.position(), owner, name);
        }
        List<Expr> arguments = new ArrayList<>(List.of(owner));
        arguments.addAll(arguments());
        return new Expr.Call(owner.position(), name, List.copyOf(arguments), true);
    }

    List<Expr> arguments() {
        return in.parenthesised(() -> in.nested(this::expression));
    }

    private Expr primary() {
        Position at = in.position();
        if (in.accept("(")) {
            Expr inner = in.nested(this::expression);
            in.expect(")");
            return inner;
        }
        if (in.accept("true") || in.accept("True")) {
            return new Expr.Literal(at, 1);
        }
        if (in.accept("false") || in.accept("False")) {
            return new Expr.Literal(at, 0);
        }
        return switch (in.peek().kind()) {
            case NUMBER -> new Expr.Literal(at, in.next().intValue(false));
            case STRING -> new Expr.Text(at, in.next().text());
            case WORD -> {
                String name = in.next().text();
                yield in.at("(") ? new Expr.Call(at, name, arguments(), false) : new Expr.Name(at, name);
            }
            default -> throw in.expected("an expression");
        };
    }
}
