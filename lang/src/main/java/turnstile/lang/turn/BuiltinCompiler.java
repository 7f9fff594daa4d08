package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Interrupt;
import turnstile.isa.KernelObject;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Role;
import turnstile.isa.SystemCall;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.lang.turn.syntax.Expr;

/** The built-in operations: the hardware's read-modify-write instructions, and the kernel's system calls. */
final class BuiltinCompiler {
    private static final Set<String> LIKE_DOWN = Set.of("p", "lock", "mutex_lock");
    private static final Set<String> LIKE_UP = Set.of("v", "post", "unlock", "mutex_unlock");

    private final Generator out;

    BuiltinCompiler(Generator out) {
        this.out = out;
    }

    static boolean takesInterrupt(String name) {
        Builtin builtin = Builtin.named(name);
        return builtin != null && builtin.roles().contains(Role.VECTOR);
    }

    /** Whether a built-in has this name and number of arguments. */
    static boolean accepts(Expr.Call call) {
        Builtin builtin = Builtin.named(call.name());
        return builtin != null && builtin.takes(call.arguments().size());
    }

    /** As the other {@code accepts}, but it also knows the names that only this kind of object has. */
    static boolean accepts(Expr.Call call, @Nullable Symbol receiver) {
        KernelObject.Kind kind = receiver == null ? null : receiver.kernelKind();
        Builtin builtin = kind == null ? Builtin.named(call.name()) : Builtin.named(call.name(), kind);
        return builtin != null && builtin.takes(call.arguments().size());
    }

    /** A call whose first argument is a kernel object, and which no proc takes. */
    Operand onObject(Expr.Call call, Symbol.Primitive object, boolean wanted) {
        Builtin builtin = Builtin.named(call.name(), object.kind());
        if (object.kind().isSemaphore() && (LIKE_DOWN.contains(call.name()) || LIKE_UP.contains(call.name()))) {
            String argument = call.arguments().get(0) instanceof Expr.Name name ? name.name() : "...";
            throw new InputException(
                    call.position(),
                    "a semaphore has no '" + call.name() + "'; write "
                            + (LIKE_DOWN.contains(call.name()) ? "down" : "up") + "(" + argument + ")");
        }
        if (object.kind().isQueue()
                && call.name().equals("wait")
                && call.arguments().size() == 1) {
            throw new InputException(
                    call.position(),
                    "'wait' on a condition also needs the mutex that the process holds, as in wait(c, m)");
        }
        if (builtin == null && out.scope.proc(call.name()) != null) {
            throw new InputException(
                    call.position(),
                    "'" + call.name() + "' takes a number here, but "
                            + Places.quote(call.arguments().get(0)) + " is " + object.describe()
                            + "; give the parameter a type, as in 'proc " + call.name() + "(semaphore s)'");
        }
        return call(call, builtin, wanted);
    }

    Operand call(Expr.Call call, boolean wanted) {
        return call(call, Builtin.named(call.name()), wanted);
    }

    private Operand call(Expr.Call call, @Nullable Builtin builtin, boolean wanted) {
        if (builtin == null) {
            throw unknown(call);
        }
        if (wanted && !builtin.hasResult()) {
            throw CallCompiler.noValue(call);
        }
        List<Role> parameters = builtin.parameters(call.arguments().size());
        if (!builtin.takes(call.arguments().size())) {
            throw CallCompiler.wrongCount(
                    call.position(),
                    "'" + call.name() + "'",
                    parameters.size(),
                    call.arguments().size());
        }
        return switch (builtin.kind()) {
            case PRINT -> print(call.arguments());
            case MIN, MAX -> {
                Operand result = out.expressions.fresh(call.arguments().get(0));
                out.expressions.apply(
                        builtin.kind() == Builtin.Kind.MIN ? Opcode.MIN : Opcode.MAX,
                        result,
                        call.arguments().get(1));
                yield result;
            }
            case PID -> pid(call);
            default -> operation(call, builtin, wanted);
        };
    }

    private InputException unknown(Expr.Call call) {
        Set<String> known = out.scope.procNames();
        known.addAll(Builtin.names());
        known.addAll(List.of("assert", "await", "while"));
        String name = call.name();
        String plain = name.toLowerCase(Locale.ROOT).replace("_", "");
        String hint = plain.startsWith("critical")
                ? "; write 'critical;'"
                : plain.startsWith("noncritical")
                        ? "; write 'noncritical;'"
                        : !Builtin.otherNames(name).isEmpty()
                                ? "; it works on a semaphore, as in 'semaphore s = 1;'"
                                : Names.hint(name, known);
        return new InputException(
                call.position(),
                "unknown proc '" + name + "'"
                        + (hint.isEmpty()
                                ? "; declare it with 'proc', or write 'skip;' if its work does not matter"
                                : hint));
    }

    private Operand pid(Expr.Call call) {
        Integer pid = out.constants.pid();
        if (pid == null) {
            throw new InputException(
                    call.position(), "pid() has a value only in a process, not in a handler or a claim");
        }
        return Operand.immediate(pid);
    }

    private Operand print(List<Expr> arguments) {
        List<Operand> parts = new ArrayList<>();
        arguments.forEach(argument -> parts.add(
                argument instanceof Expr.Text text ? Operand.text(text.text()) : out.expressions.value(argument)));
        out.emit(Opcode.PRINT, parts);
        return Operand.NONE;
    }

    private Operand operation(Expr.Call call, Builtin builtin, boolean wanted) {
        List<Role> parameters = builtin.parameters(call.arguments().size());
        Operand result = out.temporary();
        List<Symbol> arguments = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            arguments.add(
                    argument(call, builtin, parameters.get(i), call.arguments().get(i)));
        }
        dispatch(arguments, List.of(), operands -> emit(builtin, result, operands, wanted));
        return result;
    }

    private void dispatch(List<Symbol> arguments, List<Operand> chosen, Consumer<List<Operand>> action) {
        if (chosen.size() == arguments.size()) {
            action.accept(chosen);
            return;
        }
        out.places.each(arguments.get(chosen.size()), symbol -> {
            List<Operand> more = new ArrayList<>(chosen);
            more.add(((Symbol.Addressable) symbol).operand());
            dispatch(arguments, more, action);
        });
    }

    private Symbol argument(Expr.Call call, Builtin builtin, Role role, Expr argument) {
        if (role == Role.PROCESS) {
            return new Symbol.Word(out.processCalls.process(Objects.requireNonNull(builtin.call()), argument), false);
        }
        if (role == Role.VALUE || role == Role.OPTIONAL_VALUE) {
            return new Symbol.Word(out.expressions.value(argument), false);
        }
        if (role == Role.VECTOR) {
            Interrupt interrupt = ProgramBuilder.interrupt(
                    argument.position(), argument instanceof Expr.Name name ? name.name() : "?");
            return new Symbol.Word(Operand.immediate(interrupt.ordinal()), false);
        }
        Symbol symbol = out.places.peek(argument);
        if (symbol instanceof Symbol.Instance instance && role.admits(KernelObject.Kind.MUTEX)) {
            throw new InputException(
                    argument.position(),
                    "'" + call.name() + "' must unlock and fall asleep in one step, which only a kernel mutex can; "
                            + Places.quote(argument) + " is built from module " + instance.module());
        }
        if (!fits(role, symbol)) {
            throw new InputException(
                    argument.position(),
                    "'" + call.name() + "' needs " + role.description() + " here"
                            + (symbol == null ? "" : ", but " + Places.quote(argument) + " is " + symbol.describe()));
        }
        return out.places.resolve(argument);
    }

    private static boolean fits(Role role, @Nullable Symbol symbol) {
        if (symbol instanceof Symbol.Primitive object) {
            return role.admits(object.kind());
        }
        return symbol instanceof Symbol.Word word && role.admits(word.operand().kind());
    }

    private void emit(Builtin builtin, Operand result, List<Operand> arguments, boolean wanted) {
        Operand a = arguments.isEmpty() ? Operand.NONE : arguments.get(0);
        Operand b = arguments.size() < 2 ? Operand.NONE : arguments.get(1);
        switch (builtin.kind()) {
            case TEST_AND_SET -> out.emit(Opcode.TSL, result, a);
            case SWAP, FETCH_AND_ADD -> {
                out.move(result, b);
                out.emit(builtin.kind() == Builtin.Kind.SWAP ? Opcode.XCHG : Opcode.FAA, result, a);
            }
            case COMPARE_AND_SWAP -> compareAndSwap(result, a, b, arguments.get(2), wanted, false);
            case STICKY_WRITE -> compareAndSwap(result, a, Operand.immediate(-1), b, wanted, true);
            case MOVE ->
                out.regions.atomically(() -> {
                    out.move(result, b);
                    out.move(a, result);
                });
            case SHARED_SWAP ->
                out.regions.atomically(() -> {
                    out.move(result, a);
                    out.emit(Opcode.XCHG, result, b);
                    out.move(a, result);
                });
            case FENCE -> out.emit(Opcode.FENCE);
            case DISABLE_INTERRUPTS -> out.emit(Opcode.CLI);
            case ENABLE_INTERRUPTS -> out.emit(Opcode.STI);
            case ANY -> out.emit(Opcode.ANY, result, a, b);
            case WORK -> {
                out.move(result, a);
                out.emit(Opcode.WORK, result);
            }
            case WAIT -> {
                trap(SystemCall.SLEEP, result, arguments);
                trap(SystemCall.MUTEX_LOCK, result, List.of(b));
            }
            default -> trap(Objects.requireNonNull(builtin.call()), result, arguments);
        }
    }

    /** A sticky write also succeeds if the word holds its value already. */
    private void compareAndSwap(
            Operand result, Operand word, Operand expected, Operand value, boolean wanted, boolean sticky) {
        out.move(result, expected);
        out.emit(Opcode.CAS, result, word, value);
        if (!wanted) {
            return;
        }
        Operand end = out.newLabel();
        if (sticky) {
            Operand decided = out.newLabel();
            out.emit(Opcode.JE, decided);
            out.emit(Opcode.CMP, result, value);
            out.place(decided);
        }
        out.move(result, Generator.ONE);
        out.emit(Opcode.JE, end);
        out.move(result, Generator.ZERO);
        out.place(end);
    }

    private void trap(SystemCall call, Operand result, List<Operand> arguments) {
        List<Operand> operands = new ArrayList<>(List.of(Operand.call(call)));
        if (call.hasResult()) {
            operands.add(result);
        }
        operands.addAll(arguments);
        out.emit(Opcode.TRAP, operands);
    }
}
