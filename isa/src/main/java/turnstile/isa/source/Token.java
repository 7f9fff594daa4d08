package turnstile.isa.source;

import java.util.Locale;

/** A word, number, string or symbol. The text of a string is its value, without quotes or escapes. */
public record Token(Kind kind, String text, Position position, int width) {
    /** The classes of token. */
    public enum Kind {
        WORD,
        NUMBER,
        STRING,
        SYMBOL,
        END
    }

    /** Whether this is that word or symbol. */
    public boolean is(String spelling) {
        return kind != Kind.STRING && text.equals(spelling);
    }

    public boolean isWord() {
        return kind == Kind.WORD;
    }

    /** The place just behind the token. */
    public Position end() {
        return new Position(position.file(), position.line(), position.column() + width);
    }

    /** The value of a number, written as in Java, which may follow a minus sign. */
    public int intValue(boolean negated) {
        String digits = text.replace("_", "").toLowerCase(Locale.ROOT);
        try {
            long value = digits.startsWith("0b") ? Long.parseLong(digits.substring(2), 2) : Long.decode(digits);
            long most = digits.startsWith("0") ? 0xFFFF_FFFFL : Integer.MAX_VALUE + (negated ? 1L : 0L);
            if (value <= most) {
                return (int) (negated ? -value : value);
            }
        } catch (NumberFormatException e) {
            if (digits.startsWith("0") || !digits.chars().allMatch(Character::isDigit)) {
                throw new InputException(position, describe() + " is not a number");
            }
        }
        throw new InputException(position, describe() + " does not fit in a word of 32 bits");
    }

    /** The token as an error message names it. */
    public String describe() {
        return switch (kind) {
            case END -> text;
            case STRING -> "a string";
            default -> "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
        };
    }
}
