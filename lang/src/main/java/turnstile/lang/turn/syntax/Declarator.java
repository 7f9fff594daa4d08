package turnstile.lang.turn.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Position;

/**
 * One name in a declaration: {@code name[size][columns] in low..high = initial}.
 *
 * @param listed the length of each innermost list in braces; empty if the values are no list
 */
public record Declarator(
        Position position,
        String name,
        @Nullable Expr size,
        @Nullable Expr columns,
        @Nullable Expr low,
        @Nullable Expr high,
        List<Expr> initial,
        List<Integer> listed)
        implements Node {
    public boolean braces() {
        return !listed.isEmpty();
    }

    @Override
    public List<Node> children() {
        return Node.listOf(size, columns, low, high, initial);
    }
}
