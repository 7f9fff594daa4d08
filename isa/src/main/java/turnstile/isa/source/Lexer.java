package turnstile.isa.source;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Splits a text into tokens. The .turn language and assembly share it, and differ in their comments. */
public final class Lexer {
    private static final Set<String> LONG_SYMBOLS = Set.of(
            "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "..", ":=", "&=", "|=", "^=",
            "<<", ">>", ">>>", "<<=", ">>=", ">>>=", "->");
    private static final String SINGLES = "+-*/%=<>!?:;,.(){}[]#&|^~@";
    private static final Map<String, String> SLIDE_SYMBOLS =
            Map.of(":=", "=", "≔", "=", "≠", "!=", "≤", "<=", "≥", ">=", "∧", "&&", "∨", "||", "¬", "!", "…", "..");

    private final SourceFile file;
    private final boolean assembly;
    private final Problems problems;
    private final String text;
    /** One copy of each spelling, which halves the memory that a large file needs. */
    private final Map<String, String> spellings = new HashMap<>();

    private int at;
    private int line = 1;
    private int lineStart;

    public Lexer(SourceFile file, boolean assembly, Problems problems) {
        this.file = file;
        this.assembly = assembly;
        this.problems = problems;
        this.text = Typography.normalise(file.text());
    }

    /** The next token; at the end of the file, one of kind END each time. */
    public Token next() {
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (Character.isWhitespace(c)) {
                skipTo(at + 1);
            } else if (text.startsWith("//", at) || (assembly && (c == ';' || c == '|'))) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                blockComment();
            } else if (c == '"') {
                return string();
            } else if (isWordPart(c)) {
                return word(c >= '0' && c <= '9' ? Token.Kind.NUMBER : Token.Kind.WORD);
            } else {
                Token symbol = symbol(c);
                if (symbol != null) {
                    return symbol;
                }
            }
        }
        return new Token(Token.Kind.END, "the end of the file", position(), 0);
    }

    public static boolean isWordPart(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || c == '$'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private void blockComment() {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
            throw problems.fatal(position(), "this comment is never closed: '*/' is missing");
        }
        skipTo(end + 2);
    }

    private Token word(Token.Kind kind) {
        Position start = position();
        int from = at;
        boolean ascii = true;
        while (at < text.length() && isWordPart(text.codePointAt(at))) {
            ascii &= text.charAt(at) < 0x80;
            at += Character.charCount(text.codePointAt(at));
        }
        String word = spellings.computeIfAbsent(text.substring(from, at), Function.identity());
        // An umlaut is one character or two, depending on the editor.
        return new Token(kind, ascii ? word : Normalizer.normalize(word, Normalizer.Form.NFC), start, at - from);
    }

    private @Nullable Token symbol(int c) {
        Position start = position();
        String symbol = spellings.computeIfAbsent(longestSymbol(c), Function.identity());
        at += symbol.length();
        if (LONG_SYMBOLS.contains(symbol) || SINGLES.contains(symbol) || SLIDE_SYMBOLS.containsKey(symbol)) {
            return new Token(Token.Kind.SYMBOL, SLIDE_SYMBOLS.getOrDefault(symbol, symbol), start, symbol.length());
        }
        String shown = Character.isISOControl(c) ? String.format(Locale.ROOT, "U+%04X", c) : "'" + symbol + "'";
        problems.add(start, "unexpected character " + shown + (c == '\'' ? "; text goes in double quotes" : ""));
        return null;
    }

    /** Each long symbol is a shorter one and one more character. */
    private String longestSymbol(int first) {
        int end = at + Character.charCount(first);
        while (end < text.length() && LONG_SYMBOLS.contains(text.substring(at, end + 1))) {
            end++;
        }
        return text.substring(at, end);
    }

    private Token string() {
        Position start = position();
        int from = at++;
        StringBuilder value = new StringBuilder();
        while (inLine() && text.charAt(at) != '"') {
            char c = text.charAt(at++);
            value.append(c == '\\' && inLine() ? escape() : c);
        }
        if (!inLine()) {
            throw problems.fatal(start, "this string is not closed on its line: '\"' is missing");
        }
        at++;
        return new Token(Token.Kind.STRING, value.toString(), start, at - from);
    }

    private char escape() {
        char c = text.charAt(at++);
        int simple = "ntrbf\"'\\".indexOf(c);
        if (simple >= 0) {
            return "\n\t\r\b\f\"'\\".charAt(simple);
        }
        if (c == 'u'
                && at + 4 <= text.length()
                && text.substring(at, at + 4).chars().allMatch(d -> Character.digit(d, 16) >= 0)) {
            at += 4;
            return (char) Integer.parseInt(text.substring(at - 4, at), 16);
        }
        problems.add(position(), "unknown escape in a string; write a backslash as \\\\");
        return c;
    }

    private boolean inLine() {
        return at < text.length() && text.charAt(at) != '\n';
    }

    private void skipTo(int end) {
        for (; at < end; at++) {
            if (text.charAt(at) == '\n') {
                line++;
                lineStart = at + 1;
            }
        }
    }

    private Position position() {
        return new Position(file, line, at - lineStart + 1);
    }
}
