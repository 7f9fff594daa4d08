package turnstile.lang.turn.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Position;

/** A condition that must hold, with its text as written and the user's message. */
public record Assertion(
        Position position,
        Expr condition,
        String text,
        @Nullable String message) implements Node {
    @Override
    public List<Node> children() {
        return Node.listOf(condition);
    }
}
