package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Statements;
import turnstile.isa.source.InputException;
import turnstile.lang.turn.syntax.Assertion;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Stmt;

/** Atomic blocks, critical regions, doorways and assertions: code between an opening and a closing instruction. */
final class RegionCompiler {
    private final Generator out;
    private final List<Stmt.Region> open = new ArrayList<>();
    /** Whether an assertion or claim is being evaluated, which is one step already. */
    private boolean asserting;

    RegionCompiler(Generator out) {
        this.out = out;
    }

    /** The regions around the current statement, outermost first. */
    List<Stmt.Region> open() {
        return List.copyOf(open);
    }

    void region(Stmt.Region region) {
        if (region.name() == null
                && ((asserting && region.kind() == Stmt.RegionKind.ATOMIC)
                        || open.stream().anyMatch(outer -> outer.kind() == region.kind() && outer.name() == null))) {
            out.statements.scoped(region.body());
            return;
        }
        switch (region.kind()) {
            case ATOMIC -> out.emit(Opcode.ATOMIC);
            case CRITICAL -> enterCritical(region);
            case DOORWAY -> out.emit(Opcode.DOORWAY);
        }
        open.add(region);
        out.statements.scoped(region.body());
        out.position = region.end();
        close(open, open.size() - 1);
        open.remove(open.size() - 1);
    }

    private void enterCritical(Stmt.Region region) {
        Expr name = region.name();
        if (name == null) {
            out.emit(Opcode.CRITICAL);
            return;
        }
        Symbol sample = out.places.peek(name);
        if (!(sample instanceof Symbol.Region)) {
            throw new InputException(
                    name.position(),
                    Places.quote(name) + " is " + (sample == null ? "something else" : sample.describe())
                            + ", not a region; declare one as in 'region room;'");
        }
        int temporaries = out.frame.temporaries();
        out.begin(name);
        Expr role = region.role();
        // The kind is evaluated after the index, and must not change it.
        out.localsMayChange |= role != null && role.walk().stream().anyMatch(node -> ProcFacts.targetOf(node) != null);
        Symbol place = out.places.resolve(name);
        List<Operand> kind = role == null ? List.of() : List.of(out.expressions.value(role));
        out.places.each(
                place,
                chosen -> out.emit(
                        Opcode.CRITICAL,
                        Stream.concat(Stream.of(((Symbol.Region) chosen).operand()), kind.stream())
                                .toList()));
        out.frame.releaseTemporaries(temporaries);
    }

    /** Emits the closing instructions of all but the outermost {@code keep} regions. */
    void close(List<Stmt.Region> regions, int keep) {
        for (int i = regions.size() - 1; i >= keep; i--) {
            out.emit(
                    switch (regions.get(i).kind()) {
                        case ATOMIC -> Opcode.END;
                        case CRITICAL -> Opcode.ENDCRITICAL;
                        case DOORWAY -> Opcode.ENDDOORWAY;
                    });
        }
    }

    void noncritical() {
        if (inside(Stmt.RegionKind.CRITICAL) || inside(Stmt.RegionKind.DOORWAY)) {
            throw new InputException(
                    out.position,
                    "'noncritical' cannot stand inside a critical region or doorway; is a ';' missing after 'critical'?");
        }
        out.emit(Opcode.NONCRITICAL);
    }

    void atomically(Runnable body) {
        boolean already = inside(Stmt.RegionKind.ATOMIC);
        out.emit(already ? Opcode.NOP : Opcode.ATOMIC);
        body.run();
        out.emit(already ? Opcode.NOP : Opcode.END);
    }

    /** How to open the step is known only once the condition is compiled, so a NOP holds the place. */
    void check(Stmt.Check check) {
        boolean already = inside(Stmt.RegionKind.ATOMIC);
        int start = out.code().size();
        out.emit(Opcode.NOP);
        test(check.assertion(), check.assume() ? null : "assertion failed");
        List<Instruction> test = out.code().subList(start, out.code().size());
        if (!already && test.stream().anyMatch(RegionCompiler::touchesSharedState)) {
            boolean writes = test.stream().anyMatch(i -> i.writesShared() || i.opcode == Opcode.FENCE);
            out.code()
                    .set(start, new Instruction(writes ? Opcode.ATOMIC : Opcode.OBSERVE, List.of(), check.position()));
            out.emit(Opcode.END);
        }
    }

    void claim(Assertion assertion, String failure) {
        test(assertion, failure);
    }

    /** Fails with that phrase if the condition is false; with none, cuts the path. */
    private void test(Assertion assertion, @Nullable String failure) {
        Operand holds = out.newLabel();
        boolean before = asserting;
        asserting = true;
        try {
            out.begin(assertion.condition());
            out.conditions.branch(assertion.condition(), true, holds);
        } finally {
            asserting = before;
        }
        if (failure == null) {
            out.emit(Opcode.CUT);
        } else {
            String what = describe(assertion);
            out.budget.spend(out.position, what.length() / 8);
            out.emit(
                    Opcode.FAIL,
                    Operand.text(
                            Statements.isHidden(assertion.position()) && assertion.message() != null
                                    ? what
                                    : failure + ": " + what));
        }
        out.place(holds);
    }

    private static boolean touchesSharedState(Instruction instruction) {
        return instruction.opcode == Opcode.TRAP
                || (instruction.isStep()
                        && instruction.opcode != Opcode.FAIL
                        && instruction.opcode != Opcode.FAULT
                        && instruction.opcode != Opcode.CUT
                        && instruction.opcode != Opcode.ANY);
    }

    private boolean inside(Stmt.RegionKind kind) {
        return (asserting && kind == Stmt.RegionKind.ATOMIC) || open.stream().anyMatch(region -> region.kind() == kind);
    }

    /** A harness's rule is for the student to read, but not the condition that tests it. */
    private static String describe(Assertion assertion) {
        if (assertion.message() == null) {
            return assertion.text();
        }
        return Statements.isHidden(assertion.position())
                ? assertion.message()
                : assertion.message() + " (" + assertion.text() + ")";
    }
}
