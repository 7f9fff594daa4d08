package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.isa.KernelObject;
import turnstile.isa.Operand;
import turnstile.isa.Range;
import turnstile.isa.Variable;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Declarator;
import turnstile.lang.turn.syntax.Expr;

/**
 * Gives declarations their meaning: computes constants, lays out shared words and kernel objects, and builds each
 * instance of a module. A name is worked out when it is first needed, so the order of declarations does not matter.
 */
final class Elaborator {
    /** A declaration with code, in the scope of its file or instance, whose name is the prefix. */
    record Placed<T>(T declaration, Scope scope, String prefix) {}

    /** Where declarations land. {@code replacing} holds the types whose replacement is being built here. */
    private record Site(Scope scope, String prefix, Set<String> replacing) {}

    /** A declaration costs as much of the budget as this many expressions, for the memory that it holds. */
    private static final int DECLARATION_COST = 30;

    final List<Placed<Decl.ProcessDef>> processes = new ArrayList<>();
    final List<Placed<Decl.Handler>> handlers = new ArrayList<>();
    final List<Placed<Decl.ClaimDef>> claims = new ArrayList<>();
    final List<Placed<Decl.Proc>> procs = new ArrayList<>();

    private final ProgramBuilder builder;
    private final Problems problems;
    private final Budget budget;
    private final ConstantFolder constants;
    private final Overrides overrides;
    private final Map<String, Scope> replacementScopes = new HashMap<>();
    private final List<Decl.ModuleDef> building = new ArrayList<>();
    private final UniqueNames names = new UniqueNames();
    private final Site top = new Site(new Scope(null), "", Set.of());

    Elaborator(ProgramBuilder builder, Problems problems, Budget budget, Overrides overrides) {
        this.builder = builder;
        this.problems = problems;
        this.budget = budget;
        this.constants = new ConstantFolder(budget, ConstantFolder.NO_PID);
        this.overrides = overrides;
    }

    void program(List<Decl> declarations) {
        elaborate(declarations, top);
    }

    /** Builds an instance of each top-level module with made-up arguments, only for the sake of its errors. */
    void tryModules(List<Decl> declarations) {
        for (Decl declaration : declarations) {
            Scope.Closure<Decl.ModuleDef> module =
                    declaration instanceof Decl.ModuleDef def ? top.scope().module(def.name()) : null;
            if (module != null) {
                List<Integer> arguments =
                        Collections.nCopies(module.declaration().parameters().size(), 1);
                problems.attempt(() -> build(
                        declaration.position(),
                        module.declaration().name(),
                        module.declaration().name(),
                        module,
                        arguments,
                        top));
            }
        }
    }

    private void elaborate(List<Decl> declarations, Site site) {
        List<Runnable> inOrder = new ArrayList<>();
        for (Decl declaration : declarations) {
            budget.spend(declaration.position(), DECLARATION_COST);
            problems.attempt(() -> inOrder.add(declare(declaration, site)));
        }
        inOrder.forEach(problems::attempt);
    }

    /** Makes the declaration's name known, and returns what is left to do once all names are. */
    private Runnable declare(Decl declaration, Site site) {
        Scope scope = site.scope();
        if (declaration instanceof Decl.Const constant) {
            return lazily(constant, constant.declarator().name(), scope, () -> constant(constant, scope));
        } else if (declaration instanceof Decl.Shared shared) {
            return lazily(shared, shared.declarator().name(), scope, () -> shared(shared, site));
        } else if (declaration instanceof Decl.Primitive primitive) {
            return lazily(primitive, primitive.declarator().name(), scope, () -> primitive(primitive, site));
        } else if (declaration instanceof Decl.Instance instance) {
            return lazily(instance, instance.name(), scope, () -> instance(instance, site));
        } else if (declaration instanceof Decl.ModuleDef module) {
            scope.define(module);
        } else if (declaration instanceof Decl.Proc proc) {
            scope.define(proc);
            return () -> procs.add(new Placed<>(proc, scope, site.prefix()));
        } else if (declaration instanceof Decl.ProcessDef process) {
            return () -> processes.add(new Placed<>(process, scope, site.prefix()));
        } else if (declaration instanceof Decl.Handler handler) {
            return () -> handlers.add(new Placed<>(handler, scope, site.prefix()));
        } else if (declaration instanceof Decl.ClaimDef claim) {
            return () -> claims.add(new Placed<>(claim, scope, site.prefix()));
        } else if (declaration instanceof Decl.Setting setting) {
            return () -> setting(setting, scope);
        }
        return () -> {};
    }

    private Runnable lazily(Decl declaration, String name, Scope scope, Supplier<Symbol> definition) {
        LazySymbol symbol = new LazySymbol(declaration.position(), name, budget, definition);
        scope.defineLazily(declaration.position(), name, symbol);
        return symbol::get;
    }

    private void setting(Decl.Setting setting, Scope scope) {
        String value = setting.value() instanceof Expr.Text text
                ? text.text()
                : String.valueOf(constants.require(setting.value(), scope));
        builder.setting(setting.position(), setting.key(), setting.value().position(), value);
    }

    private Symbol constant(Decl.Const constant, Scope scope) {
        Integer defined = overrides.defined(constant);
        return new Symbol.Constant(
                defined != null
                        ? defined
                        : constants.require(constant.declarator().initial().get(0), scope));
    }

    private Symbol shared(Decl.Shared shared, Site site) {
        Declarator declarator = shared.declarator();
        Shape shape = Shape.of(declarator, constants, site.scope());
        Integer low = constants.optional(declarator.low(), site.scope());
        Integer high = constants.optional(declarator.high(), site.scope());
        List<Range> initial = declarator.initial().stream()
                .map(value -> initialRange(value, site.scope()))
                .toList();
        Variable variable = builder.variable(
                shared.position(),
                names.unique(site.prefix() + declarator.name()),
                shape.rows(),
                shape.columns(),
                shared.bool(),
                shared.ghost(),
                low == null || high == null ? null : new Range(low, high),
                initial.isEmpty() ? List.of(Range.of(0)) : initial);
        return shape.symbol(declarator.name(), new Symbol.Word(Operand.shared(variable.address()), shared.bool()));
    }

    private Range initialRange(Expr value, Scope scope) {
        if (value instanceof Expr.Call call
                && call.name().equals("any")
                && call.arguments().size() == 2) {
            return new Range(
                    constants.require(call.arguments().get(0), scope),
                    constants.require(call.arguments().get(1), scope));
        }
        return Range.of(constants.require(value, scope));
    }

    private static Symbol sized(Symbol.Addressable first, @Nullable Integer size) {
        return size == null ? first : new Symbol.Array(first, size);
    }

    private Symbol primitive(Decl.Primitive primitive, Site site) {
        Declarator declarator = primitive.declarator();
        KernelObject.Kind kind = primitive.kind();
        if (declarator.low() != null
                || (!kind.isSemaphore() && !declarator.initial().isEmpty())) {
            throw new InputException(
                    primitive.position(),
                    "'" + declarator.name() + "' takes no " + (declarator.low() != null ? "range" : "initial value"));
        }
        if (declarator.columns() != null) {
            throw new InputException(
                    primitive.position(),
                    "an array of kernel objects has one dimension; write " + declarator.name()
                            + "[row * COLUMNS + column]");
        }
        Integer size = Shape.of(declarator, constants, site.scope()).rows();
        List<Expr> given = primitive.ceiling() != null ? List.of(primitive.ceiling()) : declarator.initial();
        List<Integer> values = given.isEmpty()
                ? List.of(0)
                : given.stream()
                        .map(value -> constants.require(value, site.scope()))
                        .toList();
        String type = kind.isMutex() ? "mutex" : kind == KernelObject.Kind.SEMAPHORE ? "semaphore" : "";
        Scope.Closure<Decl.ModuleDef> module = replacement(type, site);
        if (module != null) {
            if (kind.isSemaphore() && values.stream().anyMatch(value -> value < 0)) {
                throw new InputException(
                        primitive.position(),
                        "only the kernel's semaphores can start below 0, not one that --use replaces");
            }
            IntFunction<List<Integer>> arguments = i -> overrides.arguments(
                    type,
                    module.declaration(),
                    kind.isMutex() ? List.of() : List.of(values.get(values.size() == 1 ? 0 : i)));
            return instances(
                    primitive.position(), type, declarator.name(), size, module, arguments, within(site, type));
        }
        int first = builder.objects(
                primitive.position(),
                names.unique(site.prefix() + declarator.name()),
                size,
                kind,
                primitive.weak(),
                values);
        return sized(new Symbol.Primitive(Operand.object(first), kind), size);
    }

    private Symbol instance(Decl.Instance instance, Site site) {
        Position at = instance.position();
        Integer size = constants.optional(instance.size(), site.scope());
        List<Integer> given = instance.arguments().stream()
                .map(value -> constants.require(value, site.scope()))
                .toList();
        Scope.Closure<Decl.ModuleDef> used = replacement(instance.type(), site);
        if (used != null) {
            return instances(
                    at,
                    instance.type(),
                    instance.name(),
                    size,
                    used,
                    i -> overrides.arguments(instance.type(), used.declaration(), given),
                    within(site, instance.type()));
        }
        Scope.Closure<Decl.ModuleDef> module = site.scope().module(instance.type());
        if (module == null && instance.type().equals("region")) {
            return regions(instance, size, given, site);
        }
        if (module == null) {
            Set<String> known = site.scope().moduleNames();
            known.addAll(List.of(
                    "mutex", "semaphore", "queue", "condition", "process", "invariant", "final", "region", "possible"));
            throw new InputException(
                    at, "unknown module '" + instance.type() + "'" + Names.hint(instance.type(), known));
        }
        return instances(at, instance.type(), instance.name(), size, module, i -> given, site);
    }

    private Symbol regions(Decl.Instance declared, @Nullable Integer length, List<Integer> room, Site site) {
        if (room.size() > 1) {
            throw new InputException(declared.position(), "a region takes one number: how many it has room for");
        }
        int first = builder.regions(
                declared.position(),
                names.unique(site.prefix() + declared.name()),
                length,
                room.isEmpty() ? null : room.get(0));
        return sized(new Symbol.Region(Operand.region(first)), length);
    }

    private static Site within(Site site, String replacedType) {
        Set<String> replacing = new HashSet<>(site.replacing());
        replacing.add(replacedType);
        return new Site(site.scope(), site.prefix(), replacing);
    }

    /** The module that {@code --use} puts in place of the type. Inside that module the type keeps its own meaning. */
    private Scope.@Nullable Closure<Decl.ModuleDef> replacement(String type, Site site) {
        Replacement replacement = site.replacing().contains(type) ? null : overrides.replacement(type);
        if (replacement == null) {
            return null;
        }
        if (!replacementScopes.containsKey(type)) {
            Site file = new Site(new Scope(null), replacement.module().name() + ".", Set.of(type));
            replacementScopes.put(type, file.scope());
            // Only the names are declared, so the program gets just what the module refers to.
            replacement.declarations().forEach(declaration -> problems.attempt(() -> declare(declaration, file)));
        }
        return new Scope.Closure<>(replacement.module(), Objects.requireNonNull(replacementScopes.get(type)));
    }

    private Symbol instances(
            Position at,
            String type,
            String name,
            @Nullable Integer size,
            Scope.Closure<Decl.ModuleDef> module,
            IntFunction<List<Integer>> arguments,
            Site site) {
        String fullName = site.prefix() + name;
        if (size == null) {
            return build(at, type, fullName, module, arguments.apply(0), site);
        }
        builder.require(at, ProgramBuilder.length(at, size), Limits.KERNEL_OBJECTS, "instances in one array");
        List<Symbol> elements = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            elements.add(build(at, type, fullName + "[" + i + "]", module, arguments.apply(i), site));
        }
        return new Symbol.Instances(fullName, elements);
    }

    private Symbol build(
            Position at,
            String type,
            String name,
            Scope.Closure<Decl.ModuleDef> closure,
            List<Integer> arguments,
            Site site) {
        Decl.ModuleDef module = closure.declaration();
        if (building.stream()
                .anyMatch(outer -> outer.position().equals(module.position())
                        && outer.name().equals(module.name()))) {
            throw new InputException(at, "module " + module.name() + " contains an instance of itself");
        }
        if (arguments.size() != module.parameters().size()) {
            throw CallCompiler.wrongCount(
                    at, "module " + module.name(), module.parameters().size(), arguments.size());
        }
        budget.spend(
                at,
                DECLARATION_COST
                        + arguments.size()
                        + (long) name.length() * (1 + module.declarations().size()) / 8);
        Scope scope = new Scope(closure.scope());
        for (int i = 0; i < arguments.size(); i++) {
            Decl.Parameter parameter = module.parameters().get(i);
            int value = arguments.get(i);
            scope.define(
                    parameter.position(),
                    parameter.name(),
                    new Symbol.Constant(parameter.bool() && value != 0 ? 1 : value));
        }
        building.add(module);
        budget.enter(at);
        try {
            elaborate(module.declarations(), new Site(scope, name + ".", site.replacing()));
        } finally {
            budget.leave();
            building.remove(building.size() - 1);
        }
        return new Symbol.Instance(type, module.name(), scope);
    }
}
