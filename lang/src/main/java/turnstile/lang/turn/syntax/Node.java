package turnstile.lang.turn.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Position;

/** A piece of a syntax tree. */
public interface Node {
    Position position();

    /** The nodes directly below this one, in source order. */
    default List<Node> children() {
        return List.of();
    }

    /** This node and all below it, in source order. */
    default List<Node> walk() {
        List<Node> all = new ArrayList<>();
        Deque<Node> open = new ArrayDeque<>();
        open.push(this);
        while (!open.isEmpty()) {
            Node node = open.pop();
            all.add(node);
            List<Node> children = node.children();
            for (int i = children.size() - 1; i >= 0; i--) {
                open.push(children.get(i));
            }
        }
        return all;
    }

    /** Flattens nodes and lists of nodes, leaving out those that are absent. */
    static List<Node> listOf(@Nullable Object... parts) {
        List<Node> nodes = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof List<?> list) {
                list.forEach(element -> nodes.add((Node) element));
            } else if (part != null) {
                nodes.add((Node) part);
            }
        }
        return nodes;
    }
}
