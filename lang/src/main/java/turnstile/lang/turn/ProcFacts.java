package turnstile.lang.turn;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Node;
import turnstile.lang.turn.syntax.Stmt;

/** What inlining needs to know about each proc, found once however often it is called. */
final class ProcFacts {
    record Facts(Set<String> assigned, boolean returnsValue) {}

    private final IdentityHashMap<Decl.Proc, Facts> known = new IdentityHashMap<>();

    Facts of(Decl.Proc proc) {
        return known.computeIfAbsent(proc, ProcFacts::study);
    }

    boolean wasInlined(Decl.Proc proc) {
        return known.containsKey(proc);
    }

    private static Facts study(Decl.Proc proc) {
        Set<String> assigned = new HashSet<>();
        boolean returnsValue = false;
        for (Node node : proc.body().walk()) {
            if (targetOf(node) instanceof Expr.Name name) {
                assigned.add(name.name());
            }
            returnsValue |= node instanceof Stmt.Return exit && exit.value() != null;
        }
        return new Facts(assigned, returnsValue);
    }

    /** What the node assigns to, if anything. */
    static @Nullable Expr targetOf(Node node) {
        return node instanceof Expr.Assign assign
                ? assign.target()
                : node instanceof Expr.Postfix postfix ? postfix.target() : null;
    }
}
