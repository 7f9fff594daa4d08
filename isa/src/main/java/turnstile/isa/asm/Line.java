package turnstile.isa.asm;

import java.util.List;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.isa.source.Token;

/** A cursor in the tokens of one line of assembly. Keywords match in any letter case. */
final class Line {
    private final List<Token> tokens;
    private final Position end;
    private int at;

    Line(List<Token> tokens) {
        this(tokens, tokens.get(tokens.size() - 1).end());
    }

    private Line(List<Token> tokens, Position end) {
        this.tokens = List.copyOf(tokens);
        this.end = end;
    }

    /** The rest of the line, with a cursor of its own. */
    Line rest() {
        return new Line(tokens.subList(at, tokens.size()), end);
    }

    int size() {
        return tokens.size();
    }

    Token peek(int ahead) {
        return at + ahead < tokens.size()
                ? tokens.get(at + ahead)
                : new Token(Token.Kind.END, "the end of the line", end, 0);
    }

    Position position() {
        return peek(0).position();
    }

    boolean atEnd() {
        return at == tokens.size();
    }

    boolean at(String spelling) {
        return peek(0).kind() != Token.Kind.STRING && peek(0).text().equalsIgnoreCase(spelling);
    }

    boolean accept(String spelling) {
        boolean found = at(spelling);
        at += found ? 1 : 0;
        return found;
    }

    /** Takes a word such as {@code weak} only if a name follows, so that it can be a name itself. */
    boolean acceptModifier(String word) {
        return (peek(1).isWord() || peek(1).is("@")) && accept(word);
    }

    void expect(String spelling) {
        if (!accept(spelling)) {
            throw expected("'" + spelling + "'");
        }
    }

    Token expect(Token.Kind kind, String what) {
        if (peek(0).kind() != kind) {
            throw expected(what);
        }
        return tokens.get(at++);
    }

    void expectEnd() {
        if (!atEnd()) {
            throw expected("the end of the line");
        }
    }

    InputException expected(String what) {
        return new InputException(position(), "expected " + what + " but found " + peek(0).describe());
    }

    String word(String what) {
        return expect(Token.Kind.WORD, what).text();
    }

    String string() {
        return expect(Token.Kind.STRING, "a text in double quotes").text();
    }

    /** A name such as {@code count}, {@code j.2} or {@code fork[0].count}, or any text as {@code @"text"}. */
    String name() {
        if (accept("@")) {
            return string();
        }
        StringBuilder name = new StringBuilder(word("a name"));
        while (true) {
            boolean element = at("[") && peek(1).kind() == Token.Kind.NUMBER && peek(2).is("]") && peek(3).is(".");
            boolean part = at(".") && (peek(1).isWord() || peek(1).kind() == Token.Kind.NUMBER);
            if (!element && !part) {
                return name.toString();
            }
            for (int stop = at + (element ? 3 : 2); at < stop; at++) {
                name.append(tokens.get(at).text());
            }
        }
    }

    /** Everything up to the next comma, run together. */
    String textToComma() {
        StringBuilder text = new StringBuilder();
        for (; !atEnd() && !at(","); at++) {
            text.append(tokens.get(at).text());
        }
        return text.toString();
    }

    void commaSeparated(Runnable element) {
        do {
            element.run();
        } while (accept(","));
    }
}
