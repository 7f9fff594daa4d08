package turnstile.lang.turn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Stmt;

/** The jumps within one process or one inlined copy of a proc. A jump out of a region closes it first. */
final class Routine {
    /** A label in the code, and the regions that are open there. */
    record Target(Operand label, List<Stmt.Region> regions) {}

    /** A loop, switch or labelled statement. Only a loop has a {@code next} round. */
    record Exit(@Nullable String name, Target end, @Nullable Target next) {
        /** A plain {@code break} leaves a loop or a switch, and passes by a labelled block. */
        boolean endsAtPlainBreak() {
            return next != null || name == null;
        }
    }

    private record Pending(Stmt.Goto jump, Target from) {}

    final Deque<Exit> exits = new ArrayDeque<>();
    private final Generator out;
    private final boolean isProc;
    private final @Nullable Operand result;
    private final Target end;
    private final Map<String, Target> labels = new HashMap<>();
    private final List<Pending> gotos = new ArrayList<>();

    /** {@code result} is where the caller wants the returned value, if it does. */
    Routine(Generator out, boolean isProc, @Nullable Operand result) {
        this.out = out;
        this.isProc = isProc;
        this.result = result;
        this.end = new Target(out.newLabel(), out.regions.open());
    }

    Target newTarget() {
        return new Target(out.newLabel(), out.regions.open());
    }

    void label(Stmt.Labelled labelled) {
        if (labels.putIfAbsent(labelled.label(), new Target(out.here(), out.regions.open())) != null) {
            out.problems.add(labelled.position(), "the label '" + labelled.label() + "' is already in use");
        }
    }

    void breakOut(@Nullable String name) {
        jump(exit("break", name, exit -> name != null || exit.endsAtPlainBreak())
                .end());
    }

    void nextRound(@Nullable String name) {
        jump(Objects.requireNonNull(
                exit("continue", name, exit -> exit.next() != null).next()));
    }

    private Exit exit(String keyword, @Nullable String name, Predicate<Exit> suits) {
        for (Exit exit : exits) {
            if ((name == null || name.equals(exit.name())) && suits.test(exit)) {
                return exit;
            }
        }
        throw new InputException(
                out.position,
                "'" + keyword + "' is not inside a loop" + (name == null ? "" : " labelled '" + name + "'"));
    }

    void leave(@Nullable Expr value) {
        if (value != null && !isProc) {
            throw new InputException(value.position(), "only a proc can return a value");
        }
        if (value != null) {
            out.begin(value);
            Operand returned = out.expressions.source(value);
            out.move(result != null ? result : out.temporary(), returned);
        } else if (result != null) {
            out.move(result, Generator.ZERO);
        }
        jump(end);
    }

    private void jump(Target target) {
        out.regions.close(out.regions.open(), target.regions().size());
        out.emit(Opcode.JMP, target.label());
    }

    /** The label may be yet to come, so the jump goes by way of a few instructions that {@link #finish} writes. */
    void goTo(Stmt.Goto jump) {
        Target detour = newTarget();
        gotos.add(new Pending(jump, detour));
        out.emit(Opcode.JMP, detour.label());
    }

    void finish() {
        leave(null);
        gotos.forEach(pending -> out.problems.attempt(() -> detour(pending.jump(), pending.from())));
        out.place(end.label());
    }

    private void detour(Stmt.Goto jump, Target from) {
        Target to = labels.get(jump.label());
        if (to == null) {
            throw new InputException(
                    jump.position(),
                    "unknown label '" + jump.label() + "'" + Names.hint(jump.label(), labels.keySet()));
        }
        for (int i = 0; i < to.regions().size(); i++) {
            Stmt.Region region = to.regions().get(i);
            if (i >= from.regions().size() || !from.regions().get(i).position().equals(region.position())) {
                throw new InputException(
                        jump.position(),
                        "'goto' cannot jump into the '" + Names.of(region.kind()) + "' block of line "
                                + region.position().line());
            }
        }
        out.position = jump.position();
        out.place(from.label());
        out.regions.close(from.regions(), to.regions().size());
        out.emit(Opcode.JMP, to.label());
    }
}
