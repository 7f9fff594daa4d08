package turnstile.lang.turn.syntax;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import turnstile.isa.source.Position;

/**
 * A parsed file.
 *
 * @param extents where each declaration, statement and whole expression begins and ends in the text
 */
public record Unit(Position position, List<Decl> declarations, IdentityHashMap<Node, Extent> extents) implements Node {
    /** From the first character up to just behind the last. */
    public record Extent(Position start, Position end) {}

    public Extent extentOf(Node node) {
        return Objects.requireNonNull(extents.get(node));
    }

    /** Whether it is a statement that stands by itself, and not in the head of a {@code for}. */
    public boolean standsAlone(Node node) {
        return node instanceof Stmt && extents.containsKey(node);
    }

    @Override
    public List<Node> children() {
        return Node.listOf(declarations);
    }
}
