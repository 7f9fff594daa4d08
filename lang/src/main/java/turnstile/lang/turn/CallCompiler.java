package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.KernelObject;
import turnstile.isa.Operand;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Stmt;

/** Decides what a call means, and inlines it if it is a proc. */
final class CallCompiler {
    private static final Set<String> KERNEL_TYPES = Set.of("semaphore", "mutex", "condition", "queue", "region");

    private final Generator out;
    private final ProcFacts facts;
    private final BuiltinCompiler builtins;
    private final List<Scope.Closure<Decl.Proc>> active = new ArrayList<>();

    CallCompiler(Generator out, ProcFacts facts) {
        this.out = out;
        this.facts = facts;
        this.builtins = new BuiltinCompiler(out);
    }

    static InputException wrongCount(Position at, String what, int wanted, int given) {
        return new InputException(
                at, what + " takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", not " + given);
    }

    static InputException noValue(Expr.Call call) {
        return new InputException(call.position(), "'" + call.name() + "' returns no value");
    }

    /** Compiles the call. The operand holds its value if that is {@code wanted}. */
    Operand call(Expr.Call call, boolean wanted) {
        List<Expr> arguments = call.arguments();
        Scope.Closure<Decl.Proc> proc = out.scope.proc(call.name());
        if (out.processCalls.applyTo(call)) {
            return builtins.call(call, wanted);
        }
        Symbol receiver = arguments.isEmpty() || BuiltinCompiler.takesInterrupt(call.name())
                ? null
                : out.places.peek(arguments.get(0));
        if (proc != null && takesAsFirst(proc, receiver, call)) {
            return procCall(call, proc, wanted);
        }
        if (receiver instanceof Symbol.Instance instance
                && !(call.name().equals("print") && !instance.scope().ownProcs().containsKey("print"))) {
            return method(call, instance, wanted);
        }
        if (receiver instanceof Symbol.Primitive primitive) {
            return builtins.onObject(call, primitive, wanted);
        }
        if (call.qualified()) {
            throw new InputException(
                    call.position(),
                    Places.quote(arguments.get(0)) + " is not a module instance or kernel object, so it has no '"
                            + call.name() + "'");
        }
        if (proc == null
                || (proc.declaration().parameters().size() != arguments.size() && BuiltinCompiler.accepts(call))) {
            return builtins.call(call, wanted);
        }
        return procCall(call, proc, wanted);
    }

    /** Whether the proc is meant, although the call is on an object. An instance's own proc of that name comes first. */
    private boolean takesAsFirst(Scope.Closure<Decl.Proc> proc, @Nullable Symbol receiver, Expr.Call call) {
        List<Decl.Parameter> parameters = proc.declaration().parameters();
        if (parameters.isEmpty() || !parameters.get(0).isReference()) {
            return false;
        }
        // In a wrapper such as "proc down(semaphore s)", the call inside means the built-in.
        boolean suits =
                parameters.size() == call.arguments().size() && fits(parameters.get(0), receiver) && !isActive(proc);
        if (receiver instanceof Symbol.Instance instance
                && instance.scope().ownProcs().containsKey(call.name())) {
            // What stands in for a kernel object must not change which proc the program calls.
            return suits && instance.kernelKind() != null;
        }
        return suits || !BuiltinCompiler.accepts(call, receiver);
    }

    private Operand procCall(Expr.Call call, Scope.Closure<Decl.Proc> proc, boolean wanted) {
        check(call, proc.declaration(), call.arguments().size(), wanted);
        int temporaries = out.frame.temporaries();
        List<Symbol> values = values(proc.declaration(), call.arguments());
        if (wanted
                && proc.declaration().body().statements().size() == 1
                && proc.declaration().body().statements().get(0) instanceof Stmt.Return exit
                && exit.value() != null) {
            return formula(call.position(), proc, values, exit.value(), temporaries);
        }
        Operand result = wanted ? out.temporary() : null;
        inline(call.position(), proc, values, result);
        return result == null ? Operand.NONE : result;
    }

    private Operand method(Expr.Call call, Symbol.Instance sample, boolean wanted) {
        List<Expr> arguments = call.arguments().subList(1, call.arguments().size());
        Decl.Proc proc = procOf(sample, call).declaration();
        if (sample.kernelKind() == KernelObject.Kind.SEMAPHORE
                && proc.name().equals("up")
                && proc.parameters().isEmpty()
                && arguments.size() == 1) {
            throw new InputException(
                    call.position(), "module " + sample.module() + " gives one permit at a time; call 'up' in a loop");
        }
        check(call, proc, arguments.size(), wanted);
        Symbol receiver = out.places.resolve(call.arguments().get(0));
        List<Symbol> values = values(proc, arguments);
        Operand result = wanted ? out.temporary() : null;
        out.places.each(
                receiver,
                instance -> inline(call.position(), procOf((Symbol.Instance) instance, call), values, result));
        return result == null ? Operand.NONE : result;
    }

    private static Scope.Closure<Decl.Proc> procOf(Symbol.Instance instance, Expr.Call call) {
        Map<String, Scope.Closure<Decl.Proc>> procs = instance.scope().ownProcs();
        Scope.Closure<Decl.Proc> proc = namesFor(call, instance)
                .filter(procs::containsKey)
                .findFirst()
                .map(procs::get)
                .orElse(null);
        if (proc == null) {
            String hint = Names.hint(call.name(), procs.keySet());
            String known = procs.isEmpty()
                    ? ""
                    : " (it has " + procs.keySet().stream().sorted().limit(12).collect(Collectors.joining(", ")) + ")";
            throw new InputException(
                    call.position(),
                    "module " + instance.module() + " has no proc '" + call.name() + "'"
                            + (hint.isEmpty() ? known : hint));
        }
        return proc;
    }

    /** On a replaced semaphore, {@code release} means {@code up} even if the module has a helper of that name. */
    private static Stream<String> namesFor(Expr.Call call, Symbol.Instance instance) {
        Stream<String> meant = instance.kernelKind() == KernelObject.Kind.SEMAPHORE
                ? Builtin.otherNames(call.name()).stream().filter(name -> name.equals("down") || name.equals("up"))
                : Stream.empty();
        return Stream.of(meant, Stream.of(call.name()), Builtin.otherNames(call.name()).stream())
                .flatMap(names -> names);
    }

    private void check(Expr.Call call, Decl.Proc proc, int arguments, boolean wanted) {
        if (arguments == 0
                && proc.parameters().size() == 1
                && proc.parameters().get(0).name().equals("void")) {
            throw new InputException(proc.position(), "leave out 'void': write 'proc " + proc.name() + "()'");
        }
        if (proc.parameters().size() != arguments) {
            throw wrongCount(
                    call.position(), "'" + proc.name() + "'", proc.parameters().size(), arguments);
        }
        if (wanted && !facts.of(proc).returnsValue()) {
            throw noValue(call);
        }
    }

    /** Evaluates the arguments in order: a number to a word, and anything else to what it names. */
    private List<Symbol> values(Decl.Proc proc, List<Expr> arguments) {
        List<Symbol> values = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Decl.Parameter parameter = proc.parameters().get(i);
            values.add(
                    parameter.isReference()
                            ? reference(proc, parameter, arguments.get(i))
                            : new Symbol.Word(out.expressions.value(arguments.get(i)), false));
        }
        return values;
    }

    private Symbol reference(Decl.Proc proc, Decl.Parameter parameter, Expr argument) {
        Symbol given = out.places.peek(argument);
        boolean number = given == null || given instanceof Symbol.Word || given instanceof Symbol.Constant;
        if (number && !KERNEL_TYPES.contains(parameter.type()) && out.scope.module(parameter.type()) == null) {
            throw new InputException(
                    parameter.position(),
                    "there is no type '" + parameter.type() + "'; a number is an 'int' or a 'bool'");
        }
        if (!fits(parameter, given)) {
            throw new InputException(
                    argument.position(),
                    "'" + proc.name() + "' needs a " + parameter.type() + " for '" + parameter.name() + "'"
                            + (given == null ? "" : ", but " + Places.quote(argument) + " is " + given.describe()));
        }
        return out.places.resolve(argument);
    }

    private static boolean fits(Decl.Parameter parameter, @Nullable Symbol given) {
        if (given instanceof Symbol.Primitive object) {
            return switch (parameter.type()) {
                case "semaphore" -> object.kind().isSemaphore();
                case "mutex" -> object.kind().isMutex();
                case "condition", "queue" -> object.kind().isQueue();
                default -> false;
            };
        }
        return given instanceof Symbol.Instance instance
                ? instance.type().equals(parameter.type()) || instance.module().equals(parameter.type())
                : given instanceof Symbol.Region && parameter.type().equals("region");
    }

    void inline(Position at, Scope.Closure<Decl.Proc> proc, List<Symbol> arguments, @Nullable Operand result) {
        inside(at, proc, arguments, () -> {
            out.statements.routine(proc.declaration().body(), new Routine(out, true, result));
            return Operand.NONE;
        });
    }

    /** A proc that is one {@code return} can yield a constant, as {@code left(i)} does in {@code fork[left(i)]}. */
    private Operand formula(
            Position at, Scope.Closure<Decl.Proc> proc, List<Symbol> arguments, Expr value, int temporaries) {
        return inside(at, proc, arguments, () -> {
            out.position = value.position();
            out.begin(value);
            Operand source = out.expressions.source(value);
            out.frame.releaseTemporaries(temporaries);
            return source.kind() == Operand.Kind.IMMEDIATE ? source : out.expressions.copy(source);
        });
    }

    private Operand inside(Position at, Scope.Closure<Decl.Proc> proc, List<Symbol> arguments, Supplier<Operand> body) {
        refuseRecursion(at, proc);
        Scope caller = out.scope;
        Position position = out.position;
        boolean localsMayChange = out.localsMayChange;
        int locals = out.frame.localsInUse();
        active.add(proc);
        try {
            out.scope = bind(proc, arguments);
            return body.get();
        } finally {
            active.remove(active.size() - 1);
            out.frame.releaseLocals(locals);
            out.localsMayChange = localsMayChange;
            out.position = position;
            out.scope = caller;
        }
    }

    private Scope bind(Scope.Closure<Decl.Proc> proc, List<Symbol> arguments) {
        Scope scope = new Scope(proc.scope());
        Set<String> assigned = facts.of(proc.declaration()).assigned();
        for (int i = 0; i < arguments.size(); i++) {
            Decl.Parameter parameter = proc.declaration().parameters().get(i);
            if (parameter.isReference()) {
                scope.define(parameter.position(), parameter.name(), arguments.get(i));
                continue;
            }
            Operand given = ((Symbol.Word) arguments.get(i)).operand();
            Operand value = parameter.bool() ? out.conditions.normalise(given) : given;
            if (value.kind() == Operand.Kind.IMMEDIATE && !assigned.contains(parameter.name())) {
                scope.define(parameter.position(), parameter.name(), new Symbol.Constant(value.value()));
            } else {
                Operand local = out.frame.local(parameter.position(), parameter.name(), null);
                out.move(local, value);
                scope.define(parameter.position(), parameter.name(), new Symbol.Word(local, parameter.bool()));
            }
        }
        return scope;
    }

    private boolean isActive(Scope.Closure<Decl.Proc> proc) {
        return active.stream().anyMatch(caller -> isSame(caller, proc));
    }

    private static boolean isSame(Scope.Closure<Decl.Proc> a, Scope.Closure<Decl.Proc> b) {
        return a.scope().equals(b.scope())
                && a.declaration().name().equals(b.declaration().name());
    }

    private void refuseRecursion(Position at, Scope.Closure<Decl.Proc> proc) {
        String name = proc.declaration().name();
        for (int i = 0; i < active.size(); i++) {
            if (isSame(active.get(i), proc)) {
                String cycle = active.stream()
                        .skip(i)
                        .map(caller -> caller.declaration().name())
                        .collect(Collectors.joining(" -> "));
                throw new InputException(at, "recursion is not allowed (" + cycle + " -> " + name + "); use a loop");
            }
        }
        if (active.size() >= Limits.NESTING) {
            throw out.problems.fatal(
                    at, "calls are nested too deeply here; the limit is " + Limits.NESTING + " levels");
        }
    }
}
