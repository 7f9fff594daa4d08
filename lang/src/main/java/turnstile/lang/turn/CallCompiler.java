package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
    private static final Map<String, String> LOCK_PROCS =
            Map.of("mutex_lock", "lock", "mutex_unlock", "unlock", "lock", "mutex_lock", "unlock", "mutex_unlock");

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
        Symbol receiver = arguments.isEmpty() || BuiltinCompiler.takesInterrupt(call.name())
                ? null
                : out.places.peek(arguments.get(0));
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
        Scope.Closure<Decl.Proc> proc = out.scope.proc(call.name());
        if (proc == null
                || (proc.declaration().parameters().size() != arguments.size() && BuiltinCompiler.accepts(call))) {
            return builtins.call(call, wanted);
        }
        check(call, proc.declaration(), arguments.size(), wanted);
        int temporaries = out.frame.temporaries();
        List<Operand> values = values(arguments);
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
        check(call, procOf(sample, call).declaration(), arguments.size(), wanted);
        Symbol receiver = out.places.resolve(call.arguments().get(0));
        List<Operand> values = values(arguments);
        Operand result = wanted ? out.temporary() : null;
        out.places.each(
                receiver,
                instance -> inline(call.position(), procOf((Symbol.Instance) instance, call), values, result));
        return result == null ? Operand.NONE : result;
    }

    private static Scope.Closure<Decl.Proc> procOf(Symbol.Instance instance, Expr.Call call) {
        Map<String, Scope.Closure<Decl.Proc>> procs = instance.scope().ownProcs();
        Scope.Closure<Decl.Proc> proc =
                procs.get(procs.containsKey(call.name()) ? call.name() : LOCK_PROCS.getOrDefault(call.name(), ""));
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

    private void check(Expr.Call call, Decl.Proc proc, int arguments, boolean wanted) {
        if (proc.parameters().size() != arguments) {
            throw wrongCount(
                    call.position(), "'" + proc.name() + "'", proc.parameters().size(), arguments);
        }
        if (wanted && !facts.of(proc).returnsValue()) {
            throw noValue(call);
        }
    }

    private List<Operand> values(List<Expr> arguments) {
        List<Operand> values = new ArrayList<>();
        arguments.forEach(argument -> values.add(out.expressions.value(argument)));
        return values;
    }

    void inline(Position at, Scope.Closure<Decl.Proc> proc, List<Operand> arguments, @Nullable Operand result) {
        inside(at, proc, arguments, () -> {
            out.statements.routine(proc.declaration().body(), new Routine(out, true, result));
            return Operand.NONE;
        });
    }

    /** A proc that is one {@code return} can yield a constant, as {@code left(i)} does in {@code fork[left(i)]}. */
    private Operand formula(
            Position at, Scope.Closure<Decl.Proc> proc, List<Operand> arguments, Expr value, int temporaries) {
        return inside(at, proc, arguments, () -> {
            out.position = value.position();
            out.begin(value);
            Operand source = out.expressions.source(value);
            out.frame.releaseTemporaries(temporaries);
            return source.kind() == Operand.Kind.IMMEDIATE ? source : out.expressions.copy(source);
        });
    }

    private Operand inside(
            Position at, Scope.Closure<Decl.Proc> proc, List<Operand> arguments, Supplier<Operand> body) {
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

    private Scope bind(Scope.Closure<Decl.Proc> proc, List<Operand> arguments) {
        Scope scope = new Scope(proc.scope());
        Set<String> assigned = facts.of(proc.declaration()).assigned();
        for (int i = 0; i < arguments.size(); i++) {
            Decl.Parameter parameter = proc.declaration().parameters().get(i);
            Operand value = parameter.bool() ? out.conditions.normalise(arguments.get(i)) : arguments.get(i);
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

    private void refuseRecursion(Position at, Scope.Closure<Decl.Proc> proc) {
        String name = proc.declaration().name();
        for (int i = 0; i < active.size(); i++) {
            if (active.get(i).scope().equals(proc.scope())
                    && active.get(i).declaration().name().equals(name)) {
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
