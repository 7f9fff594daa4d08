package turnstile.lang.turn.syntax;

import java.util.List;
import turnstile.isa.source.Position;

/** A parsed file. */
public record Unit(Position position, List<Decl> declarations) implements Node {
    @Override
    public List<Node> children() {
        return Node.listOf(declarations);
    }
}
