package turnstile.lang.turn.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Token;

/** Statements. A keyword is one only where it could not be the name of a variable, label or proc. */
final class StatementParser {
    private static final Set<String> KEYWORDS = Set.of(
            "int",
            "bool",
            "boolean",
            "const",
            "if",
            "else",
            "while",
            "do",
            "for",
            "forever",
            "await",
            "break",
            "continue",
            "return",
            "goto",
            "skip",
            "atomic",
            "critical",
            "doorway",
            "noncritical",
            "assert",
            "assume");
    private static final Set<String> BEFORE_PARENTHESIS =
            Set.of("if", "while", "for", "await", "return", "assert", "assume");
    private static final Set<String> OUTSIDE_ONLY =
            Set.of("shared", "semaphore", "mutex", "queue", "condition", "invariant", "final");

    private final Tokens in;
    private final ExpressionParser expressions;

    StatementParser(Tokens in, ExpressionParser expressions) {
        this.in = in;
        this.expressions = expressions;
    }

    /** The body of a proc, process or handler. Like any other, it may be a single statement. */
    Stmt.Block body() {
        Position start = in.position();
        if (in.at("{")) {
            return in.noting(start, block());
        }
        if (in.atEnd() || atDeclaration()) {
            throw in.expected("'{'");
        }
        Stmt statement = statement();
        return in.noting(
                start,
                new Stmt.Block(
                        statement.position(), List.of(statement), in.previous().position()));
    }

    private Stmt.Block block() {
        Token open = in.expect("{");
        List<Stmt> statements = new ArrayList<>();
        while (!in.at("}") && !in.atEnd() && !atDeclaration()) {
            in.recovering(() -> statements.add(statement()));
        }
        return new Stmt.Block(
                open.position(), List.copyOf(statements), in.close(open).position());
    }

    private boolean atDeclaration() {
        return (in.at("process") || in.at("proc") || in.at("daemon") || in.at("module") || in.at("handler"))
                && in.peek(1).isWord();
    }

    Stmt statement() {
        return in.noting(in.position(), in.nested(this::anyStatement));
    }

    private Stmt anyStatement() {
        Position at = in.position();
        if (in.at("{")) {
            return block();
        }
        if (in.accept(";")) {
            return nothing(at);
        }
        if (in.peek().isWord() && in.peek(1).is(":")) {
            String label = in.next().text();
            in.next();
            return new Stmt.Labelled(at, label, in.at("}") ? nothing(at) : statement());
        }
        if (in.at("switch") && in.peek(1).is("(") && in.afterParentheses(1).is("{")) {
            in.next();
            return switchStatement(at);
        }
        if (expressions.atEnumeration()) {
            in.next();
            return new Stmt.Constants(at, expressions.enumeration());
        }
        String keyword = keyword();
        if (keyword.isEmpty()) {
            refuseNearMiss();
            return ended(evaluate());
        }
        in.next();
        return afterKeyword(at, keyword);
    }

    private String keyword() {
        Token next = in.peek(1);
        boolean variable = ExpressionParser.isAssignment(next)
                || next.is("[")
                || next.is(".")
                || ((next.is("++") || next.is("--")) && !in.peek(2).isWord());
        return variable ? "" : in.keyword(next.is("(") ? BEFORE_PARENTHESIS : KEYWORDS);
    }

    private void refuseNearMiss() {
        Token word = in.peek();
        if (!word.isWord()
                || !(in.peek(1).isWord() || in.peek(1).is("{") || in.peek(1).is(";"))) {
            return;
        }
        if (OUTSIDE_ONLY.contains(word.text()) && in.peek(1).isWord()) {
            throw new InputException(
                    word.position(), word.describe() + " declarations stand outside processes and procs");
        }
        String hint = word.is("then") ? "; leave it out" : Names.hint(word.text(), KEYWORDS);
        boolean twoWords = in.peek(1).isWord() && Operator.of(in.peek(1).text()) == null;
        if (!hint.isEmpty() || twoWords) {
            throw new InputException(word.position(), word.describe() + " does not begin a statement" + hint);
        }
    }

    private Stmt afterKeyword(Position at, String keyword) {
        return switch (keyword) {
            case "int", "bool", "boolean" -> ended(locals(at, keyword));
            case "const" -> ended(constants(at));
            case "if" -> ifStatement(at);
            case "while" -> new Stmt.Loop(at, List.of(), test(), List.of(), statement());
            case "forever" -> new Stmt.Loop(at, List.of(), null, List.of(), statement());
            case "for" -> forStatement(at);
            case "do" -> doWhile(at);
            case "await" -> ended(new Stmt.Await(at, expressions.condition()));
            case "break" -> ended(new Stmt.Break(at, optionalLabel(at)));
            case "continue" -> ended(new Stmt.Continue(at, optionalLabel(at)));
            case "return" -> ended(new Stmt.Return(at, in.at(";") || in.at("}") ? null : expressions.expression()));
            case "goto" -> ended(new Stmt.Goto(at, in.name("a label").text()));
            case "skip" -> ended(nothing(at));
            case "atomic" -> region(at, Stmt.RegionKind.ATOMIC);
            case "critical" -> region(at, Stmt.RegionKind.CRITICAL);
            case "doorway" -> region(at, Stmt.RegionKind.DOORWAY);
            case "noncritical" -> ended(new Stmt.Noncritical(at));
            case "assert", "assume" -> new Stmt.Check(at, keyword.equals("assume"), expressions.assertion());
            default ->
                throw new InputException(
                        at, "this 'else' has no 'if'; is there a stray ';' or a missing brace before it?");
        };
    }

    private @Nullable String optionalLabel(Position keyword) {
        return in.peek().isWord() && in.position().sameLine(keyword) ? in.next().text() : null;
    }

    private Stmt constants(Position at) {
        // As outside a process, C's "const int" is taken too.
        if ((in.at("int") || in.at("bool") || in.at("boolean")) && in.peek(1).isWord()) {
            in.next();
        }
        return new Stmt.Constants(at, in.commaSeparated(expressions::constant));
    }

    private Stmt locals(Position at, String type) {
        return new Stmt.Locals(at, !type.equals("int"), in.commaSeparated(expressions::declarator));
    }

    private Stmt evaluate() {
        Expr expression = expressions.expression();
        if (!(expression instanceof Expr.Assign
                || expression instanceof Expr.Postfix
                || expression instanceof Expr.Call)) {
            boolean compares = expression instanceof Expr.Chain chain
                    && chain.links().get(0).operator() == Operator.EQUAL;
            String hint = compares
                    ? "; to assign, write '='"
                    : expression instanceof Expr.Name name && in.at(";")
                            ? "; to call it, write " + name.name() + "()"
                            : "";
            throw new InputException(expression.position(), "this is not a statement" + hint);
        }
        if (expression instanceof Expr.Call call
                && (in.at("{") || (in.peek().isWord() && in.position().sameLine(call.position())))) {
            String hint = Names.hint(call.name(), Set.of("if", "while"));
            if (!hint.isEmpty()) {
                throw new InputException(call.position(), "'" + call.name() + "' does not begin a statement" + hint);
            }
        }
        return new Stmt.Evaluate(expression.position(), expression);
    }

    private Stmt ifStatement(Position at) {
        List<Stmt.Branch> branches = new ArrayList<>();
        while (true) {
            branches.add(new Stmt.Branch(in.previous().position(), test(), statement()));
            if (ExpressionParser.isAssignment(in.peek(1))
                    || in.keyword(Set.of("else")).isEmpty()) {
                return new Stmt.If(at, List.copyOf(branches), null);
            }
            in.next();
            if (!(in.peek(1).is("(") && in.accept("if"))) {
                return new Stmt.If(at, List.copyOf(branches), statement());
            }
        }
    }

    private Stmt switchStatement(Position at) {
        Expr subject = test();
        Token open = in.expect("{");
        List<Stmt.Case> cases = new ArrayList<>();
        while (!in.at("}") && !in.atEnd()) {
            cases.add(switchCase());
        }
        in.close(open);
        return new Stmt.Switch(at, subject, List.copyOf(cases));
    }

    private Stmt.Case switchCase() {
        Position at = in.position();
        if (!atCase()) {
            throw in.expected("'case' or 'default'");
        }
        List<Expr> values = in.next().is("default") ? List.of() : in.commaSeparated(expressions::conditional);
        if (in.accept("->")) {
            return new Stmt.Case(at, values, List.of(statement(), new Stmt.Break(at, null)));
        }
        in.expect(":");
        List<Stmt> statements = new ArrayList<>();
        while (!in.at("}") && !in.atEnd() && !atCase()) {
            in.recovering(() -> statements.add(statement()));
        }
        return new Stmt.Case(at, values, List.copyOf(statements));
    }

    private boolean atCase() {
        return in.at("default")
                ? in.peek(1).is(":") || in.peek(1).is("->")
                : in.at("case") && !ExpressionParser.isAssignment(in.peek(1));
    }

    private Stmt forStatement(Position at) {
        in.expect("(");
        List<Stmt> start;
        if ((in.at("int") || in.at("bool") || in.at("boolean")) && in.peek(1).isWord()) {
            start = List.of(locals(in.position(), in.next().text()));
        } else {
            start = in.at(";") ? List.of() : in.commaSeparated(this::evaluate);
        }
        in.expect(";");
        Expr condition = in.at(";") ? null : expressions.condition();
        in.expect(";");
        List<Stmt> update = in.at(")") ? List.of() : in.commaSeparated(this::evaluate);
        in.expect(")");
        return new Stmt.Loop(at, start, condition, update, statement());
    }

    private Stmt doWhile(Position at) {
        Stmt body = statement();
        in.expect("while");
        return ended(new Stmt.DoWhile(at, body, test()));
    }

    private Stmt region(Position at, Stmt.RegionKind kind) {
        // In "critical in = 1;" it is a variable that is called in.
        boolean named = kind == Stmt.RegionKind.CRITICAL && in.peek(1).isWord() && in.accept("in");
        Expr name = named ? expressions.path() : null;
        Expr role = named && !ExpressionParser.isAssignment(in.peek(1)) && in.accept("as")
                ? expressions.conditional()
                : null;
        Stmt body = in.at("}") ? ended(nothing(at)) : statement();
        return new Stmt.Region(at, kind, name, role, body, body instanceof Stmt.Block block ? block.end() : at);
    }

    private Expr test() {
        if (!in.accept("(")) {
            throw in.expected("a condition in parentheses");
        }
        Expr condition = expressions.condition();
        in.expect(")");
        return condition;
    }

    private Stmt ended(Stmt statement) {
        in.semicolon();
        return statement;
    }

    private static Stmt nothing(Position at) {
        return new Stmt.Block(at, List.of(), at);
    }
}
