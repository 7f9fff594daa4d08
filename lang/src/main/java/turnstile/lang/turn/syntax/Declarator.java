package turnstile.lang.turn.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Position;

/** One name in a declaration: {@code name[size] in low..high = initial}. {@code braces} says that the values are a list. */
public record Declarator(
        Position position,
        String name,
        @Nullable Expr size,
        @Nullable Expr low,
        @Nullable Expr high,
        List<Expr> initial,
        boolean braces)
        implements Node {
    @Override
    public List<Node> children() {
        return Node.listOf(size, low, high, initial);
    }
}
