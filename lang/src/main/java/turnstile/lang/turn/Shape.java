package turnstile.lang.turn;

import org.jspecify.annotations.Nullable;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.lang.turn.syntax.Declarator;

/** The dimensions of a declared word or array. A single word has neither; a plain array has only rows. */
record Shape(@Nullable Integer rows, @Nullable Integer columns) {
    /** Also sees that a list of initial values suits it. */
    static Shape of(Declarator declarator, ConstantFolder constants, Scope scope) {
        Position at = declarator.position();
        Shape shape = new Shape(
                constants.optional(declarator.size(), scope), constants.optional(declarator.columns(), scope));
        long length = (long) ProgramBuilder.length(at, shape.rows) * ProgramBuilder.length(at, shape.columns);
        if (declarator.braces() && declarator.initial().size() != length) {
            int given = declarator.initial().size();
            throw new InputException(
                    at,
                    "'" + declarator.name() + "' has " + length + " elements but " + given
                            + (given == 1
                                    ? " initial value; to give it to all, leave out the braces"
                                    : " initial values"));
        }
        if (declarator.listed().size() > 1
                && !declarator.listed().stream().allMatch(row -> row.equals(shape.columns))) {
            throw new InputException(
                    at, "each row of '" + declarator.name() + "' needs " + shape.columns + " initial values");
        }
        return shape;
    }

    /** The words of an array; null for a single word. A number too large for an int is too large for any limit. */
    @Nullable
    Integer words() {
        return rows == null || columns == null
                ? rows
                : Integer.valueOf((int) Math.min((long) rows * columns, Integer.MAX_VALUE));
    }

    Symbol symbol(String name, Symbol.Word first) {
        if (rows == null) {
            return first;
        }
        return columns == null ? new Symbol.Array(first, rows) : new Symbol.Grid(name, first, rows, columns);
    }
}
