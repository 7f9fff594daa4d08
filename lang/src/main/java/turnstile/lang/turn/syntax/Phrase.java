package turnstile.lang.turn.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Lexer;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Token;

/**
 * The tokens up to a semicolon, a brace or the end of a line. A file falls into phrases even if it cannot be parsed.
 *
 * @param text the tokens with one space between them, as in {@code down ( s ) ;}
 * @param outside whether it begins in the first column and outside all braces, as a declaration does
 */
record Phrase(Position position, String text, boolean outside) {
    /** How a phrase begins tells enough, and short texts keep the matching fast. */
    private static final int MOST_TOKENS = 40;

    static List<Phrase> allOf(SourceFile file) {
        List<Token> tokens = tokensOf(file);
        List<Phrase> phrases = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int end = 1; end <= tokens.size(); end++) {
            Token last = tokens.get(end - 1);
            if (end == tokens.size() || isBetweenPhrases(last, tokens.get(end))) {
                phrases.add(of(tokens.subList(start, end), depth));
                depth += last.is("{") ? 1 : last.is("}") ? -1 : 0;
                start = end;
            }
        }
        return phrases;
    }

    private static boolean isBetweenPhrases(Token left, Token right) {
        return left.is(";") || left.is("{") || left.is("}") || !left.position().sameLine(right.position());
    }

    private static Phrase of(List<Token> tokens, int depth) {
        Position position = tokens.get(0).position();
        String text = tokens.stream()
                .limit(MOST_TOKENS)
                .map(token -> token.kind() == Token.Kind.STRING ? "\"\"" : token.text())
                .collect(Collectors.joining(" "));
        return new Phrase(position, text, depth == 0 && position.column() == 1);
    }

    /** As many as can be read. The parser reports why the rest cannot. */
    private static List<Token> tokensOf(SourceFile file) {
        List<Token> tokens = new ArrayList<>();
        Lexer lexer = new Lexer(file, false, new Problems());
        try {
            for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
                tokens.add(token);
            }
            return tokens;
        } catch (InputException unreadable) {
            return tokens;
        }
    }
}
