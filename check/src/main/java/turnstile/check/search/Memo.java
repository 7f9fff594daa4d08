package turnstile.check.search;

import com.google.common.collect.Iterables;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what one operation does, as a decision tree. A step touches only a few fields, and does the same in every
 * state that agrees on those. So the real machine runs once for each such case, and the millions of states that share
 * it need only walk the tree.
 *
 * <p>Threads walk the tree without a lock. If one does not see a branch that another is adding, it works the case out
 * too, and only one result is kept.
 */
final class Memo {
    private static final Effect[] NONE = {};

    /** A case that depends on more fields than this is unlikely to come again, and would fill the memory. */
    private static final int MOST_FIELDS = 400;

    final int number;
    private final Memos memos;
    private final ToIntFunction<Model> operation;
    private final int move;
    private @Nullable Node root;

    Memo(Memos memos, int number, ToIntFunction<Model> operation, int move) {
        this.memos = memos;
        this.number = number;
        this.operation = operation;
        this.move = move;
    }

    Effect[] outcomes(long[] packed) {
        return outcomes(packed, memos.tracer());
    }

    /** The tracer runs the real model if the tree does not know the case yet. */
    Effect[] outcomes(long[] packed, AccessTracer tracer) {
        Node leaf = find(packed);
        return leaf != null ? leaf.outcomes : learn(packed, tracer);
    }

    /** For an operation that only looks: the flags that it returns. */
    int flags(long[] packed) {
        return outcomes(packed)[0].label;
    }

    void forget() {
        root = null;
    }

    private @Nullable Node find(long[] packed) {
        Node node = root;
        while (node != null && node.field != null) {
            node = node.child(node.field.keyIn(packed));
        }
        return node;
    }

    private Effect[] learn(long[] packed, AccessTracer tracer) {
        synchronized (tracer) {
            Effect[] outcomes = tracer.run(operation, move, packed);
            synchronized (memos) {
                Set<Field> fields = memos.toTest(this, tracer.touched());
                if (fields.size() <= MOST_FIELDS && find(packed) == null && memos.makeRoomFor(outcomes.length)) {
                    remember(packed, fields, outcomes);
                }
            }
            return outcomes;
        }
    }

    /** Follows the path that the tree has already, and goes on below it with the touched fields that are left. */
    private void remember(long[] packed, Set<Field> untested, Effect[] outcomes) {
        Node parent = null;
        long key = 0;
        for (Node node = root; node != null; node = node.child(key)) {
            Field field = Objects.requireNonNull(node.field);
            if (memos.model.touchesInFixedOrder() && Iterables.getFirst(untested, null) != field) {
                throw new IllegalStateException("an operation of the model depends on more than the state");
            }
            untested.remove(field);
            parent = node;
            key = field.keyIn(packed);
        }
        for (Field field : untested) {
            parent = attach(parent, new Node(key, field, NONE));
            key = field.keyIn(packed);
        }
        attach(parent, new Node(key, null, outcomes));
    }

    private Node attach(@Nullable Node parent, Node node) {
        memos.countNode();
        if (parent == null) {
            root = node;
        } else {
            parent.add(node);
        }
        return node;
    }

    /** Branches on a field or, if that is null, holds the outcomes. */
    private static final class Node {
        private static final @Nullable Node[] CHILDLESS = new Node[1];

        /** The value of the parent's field that leads here. */
        final long key;

        final @Nullable Field field;
        final Effect[] outcomes;
        /** An open-addressing table by key, at most half full. */
        private @Nullable Node[] children = CHILDLESS;

        private int count;

        Node(long key, @Nullable Field field, Effect[] outcomes) {
            this.key = key;
            this.field = field;
            this.outcomes = outcomes;
        }

        @Nullable
        Node child(long wanted) {
            @Nullable Node[] table = children;
            for (int slot = ValueTable.hash(wanted); ; slot++) {
                Node child = table[slot & (table.length - 1)];
                if (child == null || child.key == wanted) {
                    return child;
                }
            }
        }

        void add(Node child) {
            if (++count * 2 > children.length) {
                @Nullable Node[] larger = new Node[children.length * 4];
                for (Node old : children) {
                    if (old != null) {
                        put(larger, old);
                    }
                }
                children = larger;
            }
            put(children, child);
        }

        private static void put(@Nullable Node[] table, Node child) {
            int slot = ValueTable.hash(child.key);
            while (table[slot & (table.length - 1)] != null) {
                slot++;
            }
            table[slot & (table.length - 1)] = child;
        }
    }
}
