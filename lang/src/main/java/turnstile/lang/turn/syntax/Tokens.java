package turnstile.lang.turn.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Lexer;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Token;

/** The parsers' cursor in a file's tokens, with the errors and the recovery that they share. */
final class Tokens {
    final Problems problems = new Problems();
    final IdentityHashMap<Node, Unit.Extent> extents = new IdentityHashMap<>();
    private final List<Token> tokens = new ArrayList<>();
    private final Set<String> declared = new HashSet<>();
    private int at;
    private int depth;
    private @Nullable Token suspectBrace;

    Tokens(SourceFile file) {
        Lexer lexer = new Lexer(file, false, problems);
        Token token;
        do {
            token = lexer.next();
            if (!tokens.isEmpty()
                    && (tokens.get(tokens.size() - 1).is("proc")
                            || tokens.get(tokens.size() - 1).is("module"))) {
                declared.add(token.text());
            }
            tokens.add(token);
        } while (token.kind() != Token.Kind.END);
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.max(0, Math.min(at + ahead, tokens.size() - 1)));
    }

    Token previous() {
        return peek(-1);
    }

    Position position() {
        return peek().position();
    }

    Token next() {
        Token token = peek();
        at += atEnd() ? 0 : 1;
        return token;
    }

    boolean atEnd() {
        return at == tokens.size() - 1;
    }

    boolean at(String spelling) {
        return peek().is(spelling);
    }

    boolean accept(String spelling) {
        boolean found = at(spelling);
        at += found ? 1 : 0;
        return found;
    }

    Token expect(String spelling) {
        if (!at(spelling)) {
            throw expected("'" + spelling + "'");
        }
        return next();
    }

    Token expect(Token.Kind kind, String what) {
        if (peek().kind() != kind) {
            throw expected(what);
        }
        return next();
    }

    Token name(String what) {
        Token name = expect(Token.Kind.WORD, what);
        if (name.is("true") || name.is("false") || name.is("True") || name.is("False")) {
            throw new InputException(name.position(), name.describe() + " cannot be used as a name");
        }
        return name;
    }

    InputException expected(String what) {
        String hint = switch (peek().kind() == Token.Kind.STRING ? "" : peek().text()) {
            case "AND", "And" -> "; write '&&' or 'and'";
            case "OR", "Or" -> "; write '||' or 'or'";
            case "mod" -> "; write '%'";
            case "#" -> "; a comment begins with //, and a constant with 'const'";
            default -> "";
        };
        return new InputException(
                atEnd() ? previous().end() : position(), "expected " + what + " but found " + peek().describe() + hint);
    }

    /** Where a line or block ends anyway, parsing goes on as if the semicolon were there. */
    void semicolon() {
        if (accept(";")) {
            return;
        }
        if (!startsLine() && !at("}") && !atEnd()) {
            throw expected("';'");
        }
        problems.add(
                previous().end(), "missing ';' (semicolon) after " + previous().describe());
    }

    <T> List<T> commaSeparated(Supplier<T> element) {
        List<T> list = new ArrayList<>();
        do {
            list.add(element.get());
        } while (accept(","));
        return List.copyOf(list);
    }

    /** A list in parentheses, which may be empty. */
    <T> List<T> parenthesised(Supplier<T> element) {
        expect("(");
        List<T> list = at(")") ? List.of() : commaSeparated(element);
        expect(")");
        return list;
    }

    <T> T nested(Supplier<T> rule) {
        checkDepth(1);
        depth++;
        try {
            return rule.get();
        } finally {
            depth--;
        }
    }

    void checkDepth(int more) {
        if (depth + more > Limits.NESTING) {
            throw problems.fatal(position(), "this is nested too deeply; the limit is " + Limits.NESTING + " levels");
        }
    }

    /** Parses one statement or declaration; after an error, skips to where the next one probably begins. */
    void recovering(Runnable rule) {
        refuseLineNumber();
        int start = at;
        if (problems.attempt(rule)) {
            return;
        }
        int parentheses = 0;
        for (Token token : tokens.subList(start, at)) {
            parentheses += token.is("(") ? 1 : token.is(")") ? -1 : 0;
        }
        boolean inForHeader = tokens.get(start).is("for") && parentheses > 0;
        int braces = 0;
        while (!atEnd() && !(at("}") && braces == 0 && at > start)) {
            Token token = next();
            braces += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            inForHeader &= !startsLine();
            if (braces <= 0 && (token.is("}") || (token.is(";") && !inForHeader)) && !at("else")) {
                return;
            }
        }
    }

    private void refuseLineNumber() {
        boolean bare = peek().kind() == Token.Kind.NUMBER;
        boolean bracketed =
                (at("(") || at("[")) && peek(1).kind() == Token.Kind.NUMBER && (peek(2).is(")") || peek(2).is("]"));
        if (startsLine() && (bare || bracketed)) {
            throw problems.fatal(
                    position(), "this looks like a line number copied from a slide; remove the line numbers");
        }
    }

    private boolean startsLine() {
        return at == 0 || previous().position().line() < position().line();
    }

    /** The next word as a keyword. One in the wrong letter case is reported, and then read as it was meant. */
    String keyword(Set<String> keywords) {
        String word = peek().isWord() ? peek().text() : "";
        String lower = word.toLowerCase(Locale.ROOT);
        if (!keywords.contains(lower) || (!lower.equals(word) && declared.contains(word))) {
            return "";
        }
        if (!lower.equals(word)) {
            problems.add(position(), "keywords are lower case: write '" + lower + "', not '" + word + "'");
        }
        return lower;
    }

    /** Takes the brace that closes a block. If it is missing, the indentation tells which block lacks it. */
    Token close(Token open) {
        if (!at("}")) {
            Token unclosed = suspectBrace == null ? open : suspectBrace;
            String before = atEnd()
                    ? ""
                    : " before the " + peek().describe() + " of line "
                            + position().line();
            throw problems.fatal(unclosed.position(), "missing '}': this brace is not closed" + before);
        }
        if (suspectBrace == null
                && startsLine()
                && isIndentedBeyond(open, position().column())) {
            suspectBrace = open;
        }
        return next();
    }

    private static boolean isIndentedBeyond(Token token, int column) {
        String line = token.position().lineText();
        return line.length() >= column && line.substring(0, column).isBlank();
    }

    /** Whether this file has a proc or module of that name. */
    boolean declares(String name) {
        return declared.contains(name);
    }

    /** The token after the parentheses that open so many tokens ahead. */
    Token afterParentheses(int ahead) {
        int open = 0;
        int i = ahead;
        do {
            open += peek(i).is("(") ? 1 : peek(i).is(")") ? -1 : 0;
        } while (peek(++i).kind() != Token.Kind.END && open > 0);
        return peek(i);
    }

    /** Notes that the node, which has just been read, began there. */
    <T extends Node> T noting(Position start, T node) {
        extents.put(node, new Unit.Extent(start, previous().end()));
        return node;
    }

    int mark() {
        return at;
    }

    /** The tokens since a mark, spaced as the user spaced them. */
    String textSince(int mark) {
        StringBuilder text = new StringBuilder();
        for (int i = mark; i < at; i++) {
            if (i > mark
                    && tokens.get(i - 1).end().column()
                            != tokens.get(i).position().column()) {
                text.append(' ');
            }
            text.append(tokens.get(i).text());
        }
        return text.toString();
    }
}
