package turnstile.lang.java;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.source.Position;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Target;
import turnstile.lang.ir.Var;

/** Writes the ways that an exception takes within one procedure: to a handler, or back to the caller. */
final class Exceptions {
    /** {@code type} is null for a finally. {@code caught} is the variable in which the handler expects the exception. */
    record Handler(@Nullable String type, Target start, Var caught) {}

    private final Linker linker;
    private final Procedure code;
    private final Map<List<Handler>, Target> searches = new LinkedHashMap<>();
    private final Map<List<Object>, Target> failures = new HashMap<>();

    /** What happens rarely is written after the procedure's own code. */
    private final List<Runnable> outOfLine = new ArrayList<>();

    private List<Handler> handlers = List.of();

    Exceptions(Linker linker, Procedure code) {
        this.linker = linker;
        this.code = code;
    }

    /** The handlers of the code that follows, the innermost first. */
    void within(List<Handler> innermostFirst) {
        handlers = innermostFirst;
    }

    boolean catchesAssertions() {
        return handlers.stream().anyMatch(handler -> "java/lang/AssertionError".equals(handler.type));
    }

    private Target search() {
        return searches.computeIfAbsent(handlers, any -> new Target());
    }

    /** After a call: follows what it may have thrown. */
    void follow() {
        code.add(Opcode.JNE, search(), Procedure.THROWN, 0);
    }

    void raise(Var exception) {
        code.set(Procedure.THROWN, Opcode.MOVE, exception);
        code.add(Opcode.JMP, search());
    }

    /** Where to jump in order to throw what that method of the library's {@code Support} throws. */
    Target failure(String method, Object... arguments) {
        Target search = search();
        Position at = code.at();
        return failures.computeIfAbsent(List.of(method, List.of(arguments), search, at), any -> {
            Target start = new Target();
            outOfLine.add(() -> {
                code.at(at);
                code.mark(start);
                code.add(
                        Opcode.INVOKE,
                        List.of(),
                        Stream.concat(Stream.of(linker.support(method)), Stream.of(arguments))
                                .toList());
                code.add(Opcode.JMP, search);
            });
            return start;
        });
    }

    void requireObject(Var reference) {
        code.add(Opcode.JE, failure("nullPointer"), reference, 0);
    }

    /** {@code leaving} writes what must happen before an exception leaves the procedure. */
    void finish(Runnable leaving) {
        outOfLine.forEach(Runnable::run);
        Target leave = new Target();
        searches.forEach((candidates, start) -> {
            code.mark(start);
            writeSearch(candidates, leave);
        });
        code.mark(leave);
        leaving.run();
        code.add(Opcode.RETURN);
    }

    private void writeSearch(List<Handler> candidates, Target leave) {
        Map<Handler, Target> catches = new LinkedHashMap<>();
        for (Handler handler : candidates) {
            Target target = catches.computeIfAbsent(handler, any -> new Target());
            if (handler.type == null) {
                code.add(Opcode.JMP, target);
            } else {
                code.add(Opcode.JE, target, Procedure.THROWN, linker.layouts.subtypesOf(handler.type));
            }
        }
        code.add(Opcode.JMP, leave);
        catches.forEach((handler, target) -> {
            code.mark(target);
            code.set(handler.caught, Opcode.MOVE, Procedure.THROWN);
            code.set(Procedure.THROWN, Opcode.MOVE, 0);
            code.add(Opcode.JMP, handler.start);
        });
    }
}
