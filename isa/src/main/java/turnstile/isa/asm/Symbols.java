package turnstile.isa.asm;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Operand;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Token;

/** The constants, words and kernel objects that a line of assembly can name, and the operands made of them. */
final class Symbols {
    /** A constant, word or object; or, with a size, the first element of an array. */
    private record Symbol(Operand first, @Nullable Integer size) {}

    private static final Pattern REGISTER = Pattern.compile("R(1[0-5]|[0-9])|RX|REGISTER", Pattern.CASE_INSENSITIVE);
    private static final Pattern LIKE_REGISTER =
            Pattern.compile("R[0-9]+|R[A-Z]|[ER]?[A-D]X", Pattern.CASE_INSENSITIVE);

    private final @Nullable Symbols outer;
    private final NameTable<Symbol> table = new NameTable<>();
    private int depth;

    Symbols(@Nullable Symbols outer) {
        this.outer = outer;
    }

    static boolean isRegister(String name) {
        return REGISTER.matcher(name).matches();
    }

    /** The name that a directive declares. */
    static String newName(Line line) {
        Position at = line.position();
        boolean quoted = line.at("@");
        String name = line.name();
        if (!quoted && isRegister(name)) {
            throw new InputException(at, "'" + name + "' is a register; choose another name");
        }
        return name;
    }

    void define(Position at, String name, Operand first, @Nullable Integer size) {
        table.define(at, name, new Symbol(first, size));
    }

    /** An optional {@code [size]}. */
    @Nullable
    Integer size(Line line) {
        if (!line.accept("[")) {
            return null;
        }
        int size = constant(line);
        line.expect("]");
        return size;
    }

    int constant(Line line) {
        int sum = product(line);
        while (line.at("+") || line.at("-")) {
            boolean minus = line.expect(Token.Kind.SYMBOL, "an operator").is("-");
            sum += minus ? -product(line) : product(line);
        }
        return sum;
    }

    private int product(Line line) {
        int product = factor(line);
        while (line.at("*") || line.at("/") || line.at("%")) {
            Token operator = line.expect(Token.Kind.SYMBOL, "an operator");
            int right = factor(line);
            if (right == 0 && !operator.is("*")) {
                throw new InputException(operator.position(), "division by zero in a constant");
            }
            product = operator.is("*") ? product * right : operator.is("/") ? product / right : product % right;
        }
        return product;
    }

    private int factor(Line line) {
        boolean negated = line.accept("-");
        if (line.peek(0).kind() == Token.Kind.NUMBER) {
            return line.expect(Token.Kind.NUMBER, "a number").intValue(negated);
        }
        int value = line.at("(") ? parenthesised(line) : named(line);
        return negated ? -value : value;
    }

    private int parenthesised(Line line) {
        return nested(line, () -> {
            line.expect("(");
            int value = constant(line);
            line.expect(")");
            return value;
        });
    }

    private <T> T nested(Line line, Supplier<T> rule) {
        try {
            if (++depth > Limits.NESTING) {
                throw new InputException(
                        line.position(), "this is nested too deeply; the limit is " + Limits.NESTING + " levels");
            }
            return rule.get();
        } finally {
            depth--;
        }
    }

    private int named(Line line) {
        Position at = line.position();
        String name = line.word("a number");
        if (name.equalsIgnoreCase("true") || name.equalsIgnoreCase("false")) {
            return name.equalsIgnoreCase("true") ? 1 : 0;
        }
        Symbol symbol = find(name);
        if (symbol == null || symbol.first().kind() != Operand.Kind.IMMEDIATE) {
            throw new InputException(
                    at, "'" + name + "' is not a constant" + (symbol == null ? Names.hint(name, names()) : ""));
        }
        return symbol.first().value();
    }

    /** Any operand but a label or system call. {@code ::name} passes over a local of that name. */
    Operand operand(Line line) {
        if (line.peek(0).kind() == Token.Kind.STRING) {
            return Operand.text(line.string());
        }
        if (line.accept("#") || atConstant(line)) {
            return Operand.immediate(constant(line));
        }
        Symbols scope = this;
        if (outer != null && line.accept(":")) {
            line.expect(":");
            scope = outer;
        }
        Position at = line.position();
        boolean quoted = line.at("@");
        String name = line.name();
        Symbol symbol = !quoted && isRegister(name) ? new Symbol(register(name), null) : scope.find(name);
        if (symbol == null) {
            throw unknown(at, name);
        }
        if (line.accept("[")) {
            return nested(line, () -> element(line, at, name, symbol));
        }
        if (symbol.size() != null) {
            throw new InputException(
                    at, "'" + name + "' is an array; give an index, as in " + name + "[0] or " + name + "[R1]");
        }
        return symbol.first();
    }

    /** A process, as in {@code Child}, {@code W2} or {@code W(i + 1)}, or one of several, as in {@code W1[0:3][R0]}. */
    Operand process(Line line, Symbols processes) {
        Position at = line.position();
        String name = line.name() + (line.at("(") ? String.valueOf(constant(line)) : "");
        Symbol process = processes.find(name);
        if (process == null) {
            throw new InputException(at, "there is no process '" + name + "'" + Names.hint(name, processes.names()));
        }
        return line.accept("[") ? element(line, at, name, process) : process.first();
    }

    private boolean atConstant(Line line) {
        if (!line.peek(0).isWord()) {
            return line.peek(0).kind() == Token.Kind.NUMBER || line.at("-") || line.at("(");
        }
        return isConstant(line.peek(0));
    }

    boolean isConstant(Token name) {
        Symbol symbol = !name.isWord() || isRegister(name.text()) ? null : find(name.text());
        return symbol != null && symbol.first().kind() == Operand.Kind.IMMEDIATE;
    }

    private Operand element(Line line, Position at, String name, Symbol array) {
        Operand index = operand(line);
        if (index.kind() == Operand.Kind.IMMEDIATE && line.accept(":")) {
            return slice(line, array.first().plus(index.value()));
        }
        line.expect("]");
        if (line.at("[")) {
            throw new InputException(
                    line.position(), "an operand has one index, which counts row after row: row * COLUMNS + column");
        }
        Integer size = array.size();
        if (size == null) {
            throw new InputException(at, "'" + name + "' is not an array");
        }
        if (index.kind() != Operand.Kind.IMMEDIATE) {
            return indexed(at, array.first(), size, index);
        }
        if (index.value() < 0 || index.value() >= size) {
            throw new InputException(at, "'" + name + "' has the elements 0.." + (size - 1) + ", not " + index.value());
        }
        return array.first().plus(index.value());
    }

    /** The rest of {@code name[offset:length][index]}, which addresses words regardless of their declaration. */
    private Operand slice(Line line, Operand first) {
        Position at = line.position();
        int length = ProgramBuilder.length(at, constant(line));
        line.expect("]");
        if (!line.accept("[")) {
            return first;
        }
        Operand index = operand(line);
        line.expect("]");
        return indexed(at, first, length, index);
    }

    private static Operand indexed(Position at, Operand first, int length, Operand index) {
        if (index.kind() != Operand.Kind.PRIVATE || index.isIndexed()) {
            throw new InputException(at, "an index must be a constant, a register or a local word");
        }
        return first.indexed(length, index.value());
    }

    private static Operand register(String name) {
        return Operand.slot(
                Character.isDigit(name.charAt(1)) ? Integer.parseInt(name.substring(1)) : Operand.REGISTERS - 1);
    }

    private @Nullable Symbol find(String name) {
        Symbol global = outer == null ? null : outer.table.exactly(name);
        Symbol symbol = table.exactly(name) == null && global != null ? global : table.find(name);
        return symbol != null || outer == null ? symbol : outer.find(name);
    }

    Set<String> names() {
        Set<String> names = outer == null ? new HashSet<>() : outer.names();
        names.addAll(table.names());
        return names;
    }

    private InputException unknown(Position at, String name) {
        if (LIKE_REGISTER.matcher(name).matches()) {
            return new InputException(at, "there is no register '" + name + "'; the registers are R0 to R14 and RX");
        }
        String hint = Names.hint(name, names());
        return new InputException(
                at,
                "unknown name '" + name + "'"
                        + (hint.isEmpty() ? "; declare a shared word with '.shared " + name + "'" : hint));
    }
}
