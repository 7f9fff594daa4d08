package turnstile.lang.turn;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Range;
import turnstile.isa.source.InputException;
import turnstile.lang.turn.syntax.Expr;

/** Finds the word, kernel object or instance that a path such as {@code fork[i].count} names. */
final class Places {
    private final Generator out;

    Places(Generator out) {
        this.out = out;
    }

    static boolean isPath(Expr expression) {
        return expression instanceof Expr.Name || expression instanceof Expr.Index || expression instanceof Expr.Member;
    }

    /** The path as an error message names it. */
    static String quote(Expr path) {
        if (path instanceof Expr.Reference reference) {
            return quote(reference.operand());
        }
        if (path instanceof Expr.Index index) {
            return "an element of " + quote(index.array());
        }
        return path instanceof Expr.Name name
                ? "'" + name.name() + "'"
                : path instanceof Expr.Member member ? "'" + member.name() + "'" : "this";
    }

    /** Something of the kind that the expression names, or null if it is no path. Emits nothing. */
    @Nullable
    Symbol peek(Expr expression) {
        if (expression instanceof Expr.Index index) {
            Symbol array = peek(index.array());
            return array == null ? null : element(array, Generator.ZERO, index);
        }
        if (expression instanceof Expr.Member member) {
            Symbol owner = peek(member.owner());
            return owner == null ? null : Scope.member(owner, member);
        }
        if (expression instanceof Expr.Reference reference) {
            return peek(reference.operand());
        }
        return expression instanceof Expr.Name name ? out.scope.value(name).sample() : null;
    }

    /** Evaluates the path's indices, once each, but does not yet touch what it names. */
    Symbol resolve(Expr path) {
        out.budget.enter(path.position());
        try {
            if (path instanceof Expr.Name name) {
                return out.scope.value(name);
            } else if (path instanceof Expr.Reference reference) {
                return resolve(reference.operand());
            } else if (path instanceof Expr.Member member) {
                return map(resolve(member.owner()), owner -> Scope.member(owner, member));
            } else if (path instanceof Expr.Index index) {
                Symbol array = resolve(index.array());
                Operand at = out.expressions.value(index.index());
                Operand checked = at.kind() == Operand.Kind.IMMEDIATE && array instanceof Symbol.Choice
                        ? out.expressions.copy(at)
                        : at;
                return array.sample() instanceof Symbol.Row
                        ? cell(array, at)
                        : map(array, each -> element(each, checked, index));
            }
            throw new InputException(path.position(), "a variable is needed here");
        } finally {
            out.budget.leave();
        }
    }

    private Symbol map(Symbol symbol, UnaryOperator<Symbol> step) {
        if (symbol instanceof Symbol.Choice choice) {
            out.budget.spend(out.position, choice.options().size());
            return new Symbol.Choice(
                    choice.name(),
                    choice.index(),
                    choice.options().stream().map(option -> map(option, step)).toList());
        }
        return step.apply(symbol);
    }

    private Symbol element(Symbol symbol, Operand index, Expr.Index path) {
        if (symbol instanceof Symbol.Instances instances) {
            return isWithin(index, instances.elements().size())
                    ? instances.elements().get(index.value())
                    : new Symbol.Choice(instances.name(), inSlot(index), instances.elements());
        } else if (symbol instanceof Symbol.Array array) {
            return array.first().at(element(array.first().operand(), array.length(), index));
        } else if (symbol instanceof Symbol.Grid grid) {
            return new Symbol.Row(grid, index);
        } else if (symbol instanceof Symbol.Row row) {
            // Only peek comes here, and any cell tells it the kind.
            return row.grid().first();
        }
        throw new InputException(path.position(), quote(path.array()) + " is " + symbol.describe() + ", not an array");
    }

    /** A constant index out of range goes through a register, so that it faults only if it is reached. */
    private Operand element(Operand first, int length, Operand index) {
        return isWithin(index, length)
                ? first.plus(index.value())
                : first.indexed(length, inSlot(index).value());
    }

    /** An element of a row. Each index is checked, so that none runs into the next row. */
    private Symbol cell(Symbol rows, Operand column) {
        if (rows instanceof Symbol.Row row
                && isWithin(row.index(), row.grid().rows())
                && isWithin(column, row.grid().columns())) {
            Symbol.Word first = row.grid().first();
            return first.at(
                    first.operand().plus(row.index().value() * row.grid().columns() + column.value()));
        }
        Operand flat = out.temporary();
        each(rows, symbol -> {
            Symbol.Row row = (Symbol.Row) symbol;
            Symbol.Grid grid = row.grid();
            String extent = grid.name() + " has " + grid.rows() + " rows of " + grid.columns();
            requireWithin(row.index(), new Range(0, grid.rows() - 1), extent);
            requireWithin(column, new Range(0, grid.columns() - 1), extent);
            out.move(flat, row.index());
            out.emit(Opcode.MUL, flat, Operand.immediate(grid.columns()));
            out.emit(Opcode.ADD, flat, column);
        });
        return map(rows, symbol -> {
            Symbol.Grid grid = ((Symbol.Row) symbol).grid();
            return grid.first().at(grid.first().operand().indexed(grid.rows() * grid.columns(), flat.value()));
        });
    }

    /** Emits a fault for an index outside the range. */
    void requireWithin(Operand index, Range range, String extent) {
        if (index.kind() == Operand.Kind.IMMEDIATE && range.contains(index.value())) {
            return;
        }
        Operand outside = out.newLabel();
        Operand inside = out.newLabel();
        out.emit(Opcode.CMP, index, Operand.immediate(range.low()));
        out.emit(Opcode.JL, outside);
        out.emit(Opcode.CMP, index, Operand.immediate(range.high()));
        out.emit(Opcode.JLE, inside);
        out.place(outside);
        out.emit(Opcode.FAULT, Operand.text("index out of range: " + extent));
        out.place(inside);
    }

    private static boolean isWithin(Operand index, int length) {
        return index.kind() == Operand.Kind.IMMEDIATE && index.value() >= 0 && index.value() < length;
    }

    private Operand inSlot(Operand index) {
        return index.kind() == Operand.Kind.IMMEDIATE ? out.expressions.copy(index) : index;
    }

    /** Emits the action for whatever the symbol turns out to be at run time. */
    void each(Symbol symbol, Consumer<Symbol> action) {
        if (!(symbol instanceof Symbol.Choice choice)) {
            action.accept(symbol);
            return;
        }
        Operand end = out.newLabel();
        int temporaries = out.frame.temporaries();
        for (int i = 0; i < choice.options().size(); i++) {
            Operand next = out.newLabel();
            out.emit(Opcode.CMP, choice.index(), Operand.immediate(i));
            out.emit(Opcode.JNE, next);
            each(choice.options().get(i), action);
            out.frame.releaseTemporaries(temporaries);
            out.emit(Opcode.JMP, end);
            out.place(next);
        }
        out.emit(
                Opcode.FAULT,
                Operand.text("index out of range: " + choice.name() + " has the elements 0.."
                        + (choice.options().size() - 1)));
        out.place(end);
    }

    /** An operand that reads the symbol. */
    Operand read(Symbol symbol, Expr path) {
        if (symbol instanceof Symbol.Constant constant) {
            return Operand.immediate(constant.value());
        } else if (symbol instanceof Symbol.Word word) {
            return word.operand();
        } else if (symbol instanceof Symbol.Choice) {
            Operand result = out.temporary();
            each(symbol, option -> out.move(result, read(option, path)));
            return result;
        }
        boolean semaphore =
                symbol instanceof Symbol.Primitive primitive && primitive.kind().isSemaphore();
        String hint = semaphore
                ? "; use down and up, or read its count with permits"
                : symbol instanceof Symbol.Array || symbol instanceof Symbol.Grid || symbol instanceof Symbol.Row
                        ? "; give an index"
                        : "";
        throw new InputException(path.position(), quote(path) + " is " + symbol.describe() + ", not a number" + hint);
    }
}
