package turnstile.lang.java;

import com.google.common.base.CaseFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import turnstile.hw.NativeFunction;
import turnstile.isa.ClassLayout;
import turnstile.isa.HeapLayout;
import turnstile.isa.Opcode;
import turnstile.isa.Role;
import turnstile.isa.SystemCall;
import turnstile.lang.ir.Op;
import turnstile.lang.ir.Pool;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Target;
import turnstile.lang.ir.Var;

/** Writes the native methods of the library's {@code Kernel}, which are instructions and system calls. */
final class Intrinsics {
    static final String KERNEL = "turnstile/jdk/Kernel";
    static final int DAEMON_SLOTS = 12;
    static final int THREAD_SLOTS = 110;

    /** The part of an object's bindings that names the mutex of its monitor. */
    private static final int MONITOR_BITS = (1 << 10) - 1;

    private static final Map<String, Opcode> INSTRUCTIONS = Map.of(
            "begin",
            Opcode.ATOMIC,
            "end",
            Opcode.END,
            "pid",
            Opcode.PID,
            "here",
            Opcode.HERE,
            "draw",
            Opcode.DRAW,
            "time",
            Opcode.TIME,
            "write",
            Opcode.WRITE,
            "timeout",
            Opcode.TIMEOUT,
            "thrown",
            Opcode.THROWN,
            "exceed",
            Opcode.EXCEED);

    private final Linker linker;
    private final String input;
    private int ownTasks = 1;

    Intrinsics(Linker linker, String input) {
        this.linker = linker;
        this.input = input;
    }

    /** The tasks that are there from the start. The slots for threads follow them. */
    void beginWithTasks(int count) {
        ownTasks = count;
    }

    int daemonSlots() {
        return threadSlots() > 0 && linker.reaches("java/lang/Thread.setDaemon") ? DAEMON_SLOTS : 0;
    }

    int threadSlots() {
        return linker.reaches("java/lang/Thread.start") ? THREAD_SLOTS : 0;
    }

    Optional<Var> write(Calls calls, Procedure code, Linker.Signature method, List<Var> arguments) {
        String name = method.name();
        String operation = "Operations." + name + method.descriptor();
        Optional<Var> result = method.result().map(code::newVar);
        Opcode opcode = INSTRUCTIONS.get(name);
        Optional<SystemCall> call = Stream.of(SystemCall.values())
                .filter(any -> !NativeFunction.exists(operation))
                .filter(each -> CaseFormat.UPPER_UNDERSCORE
                        .to(CaseFormat.LOWER_CAMEL, each.name())
                        .equals(name))
                .findFirst();
        Optional<Pool> pool = Stream.of(Pool.values())
                .filter(each -> name.equals(each.spelling() + "Of"))
                .findFirst();
        if (opcode != null) {
            code.add(opcode, result.stream().toList(), arguments);
        } else if (call.isPresent()) {
            code.add(
                    Opcode.TRAP,
                    result.stream().toList(),
                    Pool.operandsOf(call.get(), arguments, () -> ownTasks + daemonSlots() + threadSlots()));
        } else if (pool.isPresent()) {
            return Optional.of(pool.get().bind(code, arguments.get(0)));
        } else if (NativeFunction.exists(operation)) {
            return Optional.of(calls.callNative(operation, method.result().orElseThrow(), arguments));
        } else {
            return other(calls, code, name, arguments);
        }
        return result;
    }

    private Optional<Var> other(Calls calls, Procedure code, String name, List<Var> arguments) {
        switch (name) {
            case "setStaticWord" ->
                code.add(Opcode.POKE, "#state", HeapLayout.REFERENCE, arguments.get(0), arguments.get(1));
            case "setWord" ->
                code.add(
                        Opcode.STORE, "_#word", arguments.get(0), pastHeader(code, arguments.get(1)), arguments.get(2));
            case "noteInterrupt" -> code.add(Opcode.REMARK, "interrupts a thread");
            case "unsupported" -> code.add(Opcode.REFUSE, arguments.get(0));
            default -> {
                return Optional.of(value(calls, code, name, arguments));
            }
        }
        return Optional.empty();
    }

    private Var value(Calls calls, Procedure code, String name, List<Var> arguments) {
        ClassLayout.Type number = ClassLayout.Type.INT;
        return switch (name) {
            case "owns" -> code.compute(number, Opcode.OWNS, Pool.element(Role.MUTEX, arguments.get(0)));
            case "sleepersOnMutex", "sleepersOnSemaphore" ->
                code.compute(
                        number,
                        Opcode.TRAP,
                        SystemCall.SLEEPERS,
                        Pool.element(name.endsWith("Mutex") ? Role.MUTEX : Role.SEMAPHORE, arguments.get(0)));
            case "mayPark" ->
                constant(
                        code,
                        () -> linker.reaches("java/lang/Thread.park") || linker.reaches("java/lang/Thread.unpark")
                                ? 1
                                : 0);
            case "staticWord" -> code.compute(number, Opcode.PEEK, "#state", HeapLayout.REFERENCE, arguments.get(0));
            case "word" ->
                code.compute(number, Opcode.LOAD, "_#word", arguments.get(0), pastHeader(code, arguments.get(1)));
            case "hasMonitor" ->
                code.compute(
                        number,
                        Opcode.AND,
                        code.compute(number, Opcode.PEEK, "#size", arguments.get(0), HeapLayout.BINDINGS),
                        MONITOR_BITS);
            case "signIfKnown" ->
                code.compute(number, Opcode.NATIVE, "Long.signum(J)I", arguments.get(0), Op.Hint.IF_KNOWN);
            case "noValue" -> code.compute(ClassLayout.Type.REFERENCE, Opcode.MOVE, arguments.get(0), Op.Hint.NO_VALUE);
            case "wordsOf" -> code.compute(number, Opcode.PEEK, "#size", arguments.get(0), HeapLayout.SIZE);
            case "newLike", "newArrayLike" ->
                code.compute(
                        ClassLayout.Type.REFERENCE,
                        Opcode.NEW,
                        code.compute(number, Opcode.CLASS, arguments.get(0)),
                        arguments.get(1));
            case "classOf" ->
                calls.call(
                                linker.onceAtTheEnd(name, List.of(ClassLayout.Type.REFERENCE), this::writeClassOf),
                                Optional.of(ClassLayout.Type.REFERENCE),
                                arguments)
                        .orElseThrow();
            case "input" -> Natives.literal(code, input);
            case "mayInterrupt" -> constant(code, () -> linker.reaches("java/lang/Thread.interrupt") ? 1 : 0);
            case "mayTakeSeveral" ->
                constant(code, () -> linker.reaches("java/util/concurrent/Semaphore.takeSeveral") ? 1 : 0);
            case "mayWaitForStop" -> constant(code, () -> linker.loops.someWaitsForStop() ? 1 : 0);
            case "ownTasks" -> constant(code, () -> ownTasks);
            case "daemonSlots" -> constant(code, this::daemonSlots);
            case "threadSlots" -> constant(code, this::threadSlots);
            default -> throw new IllegalArgumentException("the kernel has no " + name);
        };
    }

    private static Var pastHeader(Procedure code, Var offset) {
        return code.compute(ClassLayout.Type.INT, Opcode.ADD, offset, HeapLayout.HEADER);
    }

    private static Var constant(Procedure code, IntSupplier knownLater) {
        return code.compute(ClassLayout.Type.INT, Opcode.MOVE, knownLater);
    }

    private void writeClassOf(Procedure code) {
        Var number = code.compute(
                ClassLayout.Type.INT, Opcode.CLASS, code.parameters().get(0));
        Var result = code.newVar(ClassLayout.Type.REFERENCE);
        for (String type : linker.layouts.instantiated()) {
            Target other = new Target();
            code.add(Opcode.JNE, other, number, linker.layouts.numberOf(type));
            code.set(
                    result,
                    Opcode.NATIVE,
                    "Operations.type(Ljava/lang/String;)Ljava/lang/Object;",
                    type.replace('/', '.'));
            code.add(Opcode.RETURN, result);
            code.mark(other);
        }
        code.add(Opcode.RETURN, 0);
    }
}
