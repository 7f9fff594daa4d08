package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turnstile.hw.asm.ProgramBuilder;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Operand;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.source.InputException;
import turnstile.hw.source.Names;
import turnstile.lang.turn.syntax.Expr;

/** The built-in operations: the hardware's read-modify-write instructions, and the kernel's system calls. */
final class Builtins {
    /** The letters are those of {@link SystemCall}; a leading r says that there is a result, and I is an interrupt. */
    private static final Map<String, String> SIGNATURES = signatures();

    private static final Map<String, String> ALIASES =
            Map.of("signal", "wakeup", "broadcast", "wakeup_all", "lock", "mutex_lock", "unlock", "mutex_unlock");
    private static final Set<String> LIKE_DOWN = Set.of("p", "wait", "acquire", "sem_wait", "lock", "mutex_lock");
    private static final Set<String> LIKE_UP =
            Set.of("v", "signal", "release", "sem_post", "post", "unlock", "mutex_unlock");

    private final Generator out;

    Builtins(Generator out) {
        this.out = out;
    }

    private static Map<String, String> signatures() {
        Map<String, String> all = new HashMap<>();
        for (SystemCall call : SystemCall.values()) {
            all.put(call.name().toLowerCase(Locale.ROOT), call.signature());
        }
        all.putAll(Map.of(
                "mask_interrupt",
                "I",
                "unmask_interrupt",
                "I",
                "wait",
                "QM",
                "signal",
                "Q",
                "broadcast",
                "Q",
                "lock",
                "M",
                "unlock",
                "M"));
        all.putAll(Map.of(
                "test_and_set",
                "rm",
                "swap",
                "rmv",
                "fetch_and_add",
                "rmv",
                "compare_and_swap",
                "rmvv",
                "sticky_write",
                "rmv",
                "move",
                "mm",
                "shared_swap",
                "mm",
                "fence",
                ""));
        all.putAll(Map.of(
                "disable_interrupts",
                "",
                "enable_interrupts",
                "",
                "work",
                "v",
                "any",
                "rvv",
                "min",
                "rvv",
                "max",
                "rvv",
                "pid",
                "r",
                "print",
                ""));
        return Map.copyOf(all);
    }

    static boolean takesInterrupt(String name) {
        return "I".equals(SIGNATURES.get(name));
    }

    /** Whether a built-in has this name and number of arguments. */
    static boolean accepts(Expr.Call call) {
        String signature = SIGNATURES.get(call.name());
        return signature != null
                && (call.name().equals("print")
                        || parameters(signature, call).length()
                                == call.arguments().size());
    }

    private static String parameters(String signature, Expr.Call call) {
        String parameters = signature.replace("r", "");
        return call.arguments().size() < parameters.length() ? parameters.replace("x", "") : parameters;
    }

    /** A call whose first argument is a kernel object, which no proc of the same name can intercept. */
    Operand onObject(Expr.Call call, Symbol.Primitive object, boolean wanted) {
        String lower = call.name().toLowerCase(Locale.ROOT);
        if (object.kind().isSemaphore() && (LIKE_DOWN.contains(lower) || LIKE_UP.contains(lower))) {
            String argument = call.arguments().get(0) instanceof Expr.Name name ? name.name() : "...";
            throw new InputException(
                    call.position(),
                    "a semaphore has no '" + call.name() + "'; write " + (LIKE_DOWN.contains(lower) ? "down" : "up")
                            + "(" + argument + ")");
        }
        if (!SIGNATURES.containsKey(call.name()) && out.scope.proc(call.name()) != null) {
            throw new InputException(
                    call.position(),
                    "a proc takes only numbers, but "
                            + Places.quote(call.arguments().get(0)) + " is " + object.describe());
        }
        return call(call, wanted);
    }

    Operand call(Expr.Call call, boolean wanted) {
        String signature = SIGNATURES.get(call.name());
        if (signature == null) {
            throw unknown(call);
        }
        if (wanted && !signature.startsWith("r")) {
            throw CallCompiler.noValue(call);
        }
        String parameters = parameters(signature, call);
        if (!accepts(call)) {
            throw CallCompiler.wrongCount(
                    call.position(),
                    "'" + call.name() + "'",
                    parameters.length(),
                    call.arguments().size());
        }
        return switch (call.name()) {
            case "print" -> print(call.arguments());
            case "min", "max" -> {
                Operand result = out.expressions.fresh(call.arguments().get(0));
                out.expressions.apply(
                        call.name().equals("min") ? Opcode.MIN : Opcode.MAX,
                        result,
                        call.arguments().get(1));
                yield result;
            }
            case "pid" -> pid(call);
            default -> operation(call, parameters, wanted);
        };
    }

    private InputException unknown(Expr.Call call) {
        Set<String> known = out.scope.procNames();
        known.addAll(SIGNATURES.keySet());
        known.addAll(List.of("assert", "await", "while"));
        String name = call.name();
        String plain = name.toLowerCase(Locale.ROOT).replace("_", "");
        String hint = plain.startsWith("critical")
                ? "; write 'critical;'"
                : plain.startsWith("noncritical")
                        ? "; write 'noncritical;'"
                        : plain.equals("p")
                                ? "; write down(...)"
                                : plain.equals("v") ? "; write up(...)" : Names.hint(name, known);
        return new InputException(call.position(), "unknown proc '" + name + "'" + hint);
    }

    private Operand pid(Expr.Call call) {
        Integer pid = out.constants.pid();
        if (pid == null) {
            throw new InputException(
                    call.position(),
                    "pid() has a value only in a process, not in a handler, invariant or final condition");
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

    private Operand operation(Expr.Call call, String parameters, boolean wanted) {
        Operand result = out.temporary();
        List<Symbol> arguments = new ArrayList<>();
        for (int i = 0; i < parameters.length(); i++) {
            arguments.add(argument(call, parameters.charAt(i), call.arguments().get(i)));
        }
        dispatch(arguments, List.of(), operands -> emit(call.name(), result, operands, wanted));
        return result;
    }

    private void dispatch(List<Symbol> arguments, List<Operand> chosen, Consumer<List<Operand>> action) {
        if (chosen.size() == arguments.size()) {
            action.accept(chosen);
            return;
        }
        out.places.each(arguments.get(chosen.size()), symbol -> {
            List<Operand> more = new ArrayList<>(chosen);
            more.add(symbol instanceof Symbol.Primitive object ? object.operand() : ((Symbol.Word) symbol).operand());
            dispatch(arguments, more, action);
        });
    }

    private Symbol argument(Expr.Call call, char letter, Expr argument) {
        if (letter == 'v') {
            return new Symbol.Word(out.expressions.value(argument), false);
        }
        if (letter == 'I') {
            Interrupt interrupt = ProgramBuilder.interrupt(
                    argument.position(), argument instanceof Expr.Name name ? name.name() : "?");
            return new Symbol.Word(Operand.immediate(interrupt.ordinal()), false);
        }
        Symbol symbol = out.places.peek(argument);
        if (symbol instanceof Symbol.Instance instance && (letter == 'M' || letter == 'x')) {
            throw new InputException(
                    argument.position(),
                    "'" + call.name() + "' must unlock and fall asleep in one step, which only a kernel mutex can; "
                            + Places.quote(argument) + " is built from module " + instance.module());
        }
        if (lettersOf(symbol).indexOf(letter) < 0) {
            String needed = switch (letter) {
                case 'm' -> "a shared word";
                case 'Q' -> "a queue or condition";
                case 'M' -> "a mutex";
                case 'S' -> "a semaphore";
                default -> "a shared word or a mutex";
            };
            throw new InputException(
                    argument.position(),
                    "'" + call.name() + "' needs " + needed + " here"
                            + (symbol == null ? "" : ", but " + Places.quote(argument) + " is " + symbol.describe()));
        }
        return out.places.resolve(argument);
    }

    private static String lettersOf(@Nullable Symbol symbol) {
        if (symbol instanceof Symbol.Primitive object) {
            return object.kind().isMutex() ? "Mx" : object.kind().isSemaphore() ? "S" : "Q";
        }
        return symbol instanceof Symbol.Word word && word.operand().isShared() ? "mx" : "";
    }

    private void emit(String name, Operand result, List<Operand> arguments, boolean wanted) {
        Operand a = arguments.isEmpty() ? Operand.NONE : arguments.get(0);
        Operand b = arguments.size() < 2 ? Operand.NONE : arguments.get(1);
        switch (name) {
            case "test_and_set" -> out.emit(Opcode.TSL, result, a);
            case "swap", "fetch_and_add" -> {
                out.move(result, b);
                out.emit(name.equals("swap") ? Opcode.XCHG : Opcode.FAA, result, a);
            }
            case "compare_and_swap" -> compareAndSwap(result, a, b, arguments.get(2), wanted, false);
            case "sticky_write" -> compareAndSwap(result, a, Operand.immediate(-1), b, wanted, true);
            case "move" ->
                out.regions.atomically(() -> {
                    out.move(result, b);
                    out.move(a, result);
                });
            case "shared_swap" ->
                out.regions.atomically(() -> {
                    out.move(result, a);
                    out.emit(Opcode.XCHG, result, b);
                    out.move(a, result);
                });
            case "fence" -> out.emit(Opcode.FENCE);
            case "disable_interrupts" -> out.emit(Opcode.CLI);
            case "enable_interrupts" -> out.emit(Opcode.STI);
            case "any" -> out.emit(Opcode.ANY, result, a, b);
            case "work" -> {
                out.move(result, a);
                out.emit(Opcode.WORK, result);
            }
            case "wait" -> {
                trap(SystemCall.SLEEP, result, arguments);
                trap(SystemCall.MUTEX_LOCK, result, List.of(b));
            }
            default ->
                trap(SystemCall.valueOf(ALIASES.getOrDefault(name, name).toUpperCase(Locale.ROOT)), result, arguments);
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
        if (call.signature().startsWith("r")) {
            operands.add(result);
        }
        operands.addAll(arguments);
        out.emit(Opcode.TRAP, operands);
    }
}
