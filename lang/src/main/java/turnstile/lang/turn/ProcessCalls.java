package turnstile.lang.turn;

import java.util.List;
import java.util.OptionalInt;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Range;
import turnstile.isa.Role;
import turnstile.isa.SystemCall;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.lang.turn.syntax.Expr;

/** Compiles {@code spawn} and {@code join}, whose argument is a process: {@code Child}, {@code W(k)} or {@code W2}. */
final class ProcessCalls {
    private final Generator out;

    ProcessCalls(Generator out) {
        this.out = out;
    }

    /** Whether the call names a process. A value or proc of the same name as that process comes first. */
    boolean applyTo(Expr.Call call) {
        Builtin builtin = Builtin.named(call.name());
        if (builtin == null
                || !builtin.roles().contains(Role.PROCESS)
                || call.arguments().size() != 1) {
            return false;
        }
        Expr argument = call.arguments().get(0);
        String name = nameIn(argument);
        boolean hidden = argument instanceof Expr.Call ? out.scope.proc(name) != null : out.scope.find(name) != null;
        return out.scope.family(name) != null
                && !(hidden && (out.scope.proc(call.name()) != null || isInstance(argument)));
    }

    private boolean isInstance(Expr argument) {
        return out.places.peek(argument) instanceof Symbol.Instance;
    }

    private static String nameIn(Expr argument) {
        if (argument instanceof Expr.Index index) {
            return nameIn(index.array());
        }
        return argument instanceof Expr.Call member
                ? member.name()
                : argument instanceof Expr.Name name ? name.name() : "";
    }

    /** The operand that names the process. */
    Operand process(SystemCall call, Expr argument) {
        String name = nameIn(argument);
        Family family = out.scope.family(name);
        if (family == null) {
            throw new InputException(
                    argument.position(),
                    "'" + call.spelling() + "' needs the name of a process"
                            + Names.hint(name, out.scope.familyNames()));
        }
        if (call == SystemCall.SPAWN && !family.dormant()) {
            throw new InputException(
                    argument.position(),
                    family.name() + " starts by itself; to spawn it, declare it as 'dormant process " + family.name()
                            + "'");
        }
        List<Expr> given = argument instanceof Expr.Call member
                ? member.arguments()
                : argument instanceof Expr.Index index ? List.of(index.index()) : List.of();
        OptionalInt named = family.pidOf(name);
        Range indices = family.indices();
        if (named.isPresent() && given.isEmpty()) {
            return Operand.task(named.getAsInt());
        }
        if (named.isPresent() || indices == null || given.size() != 1) {
            throw new InputException(
                    argument.position(),
                    named.isPresent()
                            ? name + " is one process, and takes no index"
                            : "say which one, as in " + name + "(i)");
        }
        return member(family, indices, given.get(0));
    }

    private Operand member(Family family, Range indices, Expr index) {
        Integer known = out.fold(index);
        if (known != null && indices.contains(known)) {
            return Operand.task(family.firstPid() + known - indices.low());
        }
        Operand offset = out.expressions.fresh(index);
        out.places.requireWithin(offset, indices, family.name() + " has the members " + indices);
        if (indices.high() < indices.low()) {
            // No index gets past the test above, but the call still needs a process that exists.
            return Operand.task(0);
        }
        out.emit(Opcode.SUB, offset, Operand.immediate(indices.low()));
        return Operand.task(family.firstPid()).indexed(indices.high() - indices.low() + 1, offset.value());
    }
}
