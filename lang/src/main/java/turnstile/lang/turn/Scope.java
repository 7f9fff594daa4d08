package turnstile.lang.turn;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Expr;

/**
 * The names of a file, an instance or a block. Values, procs, modules and processes each have their own, so that a variable may be
 * called {@code lock} beside a proc {@code lock}.
 */
final class Scope {
    /** A proc or module, with the scope in which it was declared. */
    record Closure<T>(T declaration, Scope scope) {}

    private final @Nullable Scope parent;
    private final Map<String, Supplier<Symbol>> values = new HashMap<>();
    private final Map<String, Closure<Decl.Proc>> procs = new HashMap<>();
    private final Map<String, Closure<Decl.ModuleDef>> modules = new HashMap<>();
    private final Map<String, Family> families = new HashMap<>();
    private final Map<String, Position> declaredAt = new HashMap<>();

    Scope(@Nullable Scope parent) {
        this.parent = parent;
    }

    void define(Position at, String name, Symbol symbol) {
        defineLazily(at, name, () -> symbol);
    }

    void defineLazily(Position at, String name, Supplier<Symbol> symbol) {
        reserve(at, "", name);
        values.put(name, symbol);
    }

    void define(Decl.Proc proc) {
        reserve(proc.position(), "proc ", proc.name());
        procs.put(proc.name(), new Closure<>(proc, this));
    }

    void define(Decl.ModuleDef module) {
        reserve(module.position(), "module ", module.name());
        modules.put(module.name(), new Closure<>(module, this));
    }

    void define(Family family) {
        families.put(family.name(), family);
    }

    /** The processes of that name, or those of which one is called so, as {@code W2} is one of {@code W}. */
    @Nullable
    Family family(String name) {
        Family family = families.containsKey(name)
                ? families.get(name)
                : families.values().stream()
                        .filter(each -> each.pidOf(name).isPresent())
                        .findAny()
                        .orElse(null);
        return family != null || parent == null ? family : parent.family(name);
    }

    Set<String> familyNames() {
        return names(scope -> scope.families);
    }

    private void reserve(Position at, String kind, String name) {
        Position earlier = declaredAt.putIfAbsent(kind + name, at);
        if (earlier != null) {
            String file = earlier.file().equals(at.file())
                    ? ""
                    : " of " + earlier.file().name();
            throw new InputException(at, kind + "'" + name + "' is already declared, in line " + earlier.line() + file);
        }
    }

    @Nullable
    Symbol find(String name) {
        Supplier<Symbol> symbol = lookUp(scope -> scope.values, name);
        return symbol == null ? null : symbol.get();
    }

    Symbol value(Expr.Name name) {
        Symbol symbol = find(name.name());
        if (symbol != null) {
            return symbol;
        }
        Set<String> known = names(scope -> scope.values);
        known.addAll(List.of("true", "false"));
        String hint = proc(name.name()) != null
                ? "; to call the proc, write " + name.name() + "()"
                : Names.hint(name.name(), known);
        throw new InputException(name.position(), "unknown name '" + name.name() + "'" + hint);
    }

    /** What {@code owner.name} stands for. */
    static Symbol member(Symbol owner, Expr.Member member) {
        OptionalInt length = lengthOf(owner);
        if (length.isPresent() && member.name().equals("length")) {
            return new Symbol.Constant(length.getAsInt());
        }
        if (!(owner instanceof Symbol.Instance instance)) {
            throw new InputException(
                    member.position(), "this is " + owner.describe() + ", which has no '" + member.name() + "'");
        }
        Supplier<Symbol> symbol = instance.scope().values.get(member.name());
        if (symbol == null) {
            throw new InputException(
                    member.position(),
                    "module " + instance.module() + " has no '" + member.name() + "'"
                            + Names.hint(member.name(), instance.scope().values.keySet()));
        }
        return symbol.get();
    }

    private static OptionalInt lengthOf(Symbol symbol) {
        if (symbol instanceof Symbol.Array array) {
            return OptionalInt.of(array.length());
        } else if (symbol instanceof Symbol.Grid grid) {
            return OptionalInt.of(grid.rows());
        } else if (symbol instanceof Symbol.Row row) {
            return OptionalInt.of(row.grid().columns());
        }
        return symbol instanceof Symbol.Instances instances
                ? OptionalInt.of(instances.elements().size())
                : OptionalInt.empty();
    }

    @Nullable
    Closure<Decl.Proc> proc(String name) {
        return lookUp(scope -> scope.procs, name);
    }

    Map<String, Closure<Decl.Proc>> ownProcs() {
        return procs;
    }

    Set<String> procNames() {
        return names(scope -> scope.procs);
    }

    @Nullable
    Closure<Decl.ModuleDef> module(String name) {
        return lookUp(scope -> scope.modules, name);
    }

    Set<String> moduleNames() {
        return names(scope -> scope.modules);
    }

    private <T> @Nullable T lookUp(Function<Scope, Map<String, T>> table, String name) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            T found = table.apply(scope).get(name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private <T> Set<String> names(Function<Scope, Map<String, T>> table) {
        Set<String> names = new HashSet<>();
        for (Scope scope = this; scope != null; scope = scope.parent) {
            names.addAll(table.apply(scope).keySet());
        }
        return names;
    }
}
