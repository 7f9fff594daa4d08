package turnstile.lang.turn;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.source.InputException;
import turnstile.lang.turn.syntax.Declarator;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Stmt;

/** Compiles statements. An error in one is noted, and the next is compiled all the same. */
final class StatementCompiler {
    /** A longer local array is filled by a loop. */
    private static final int LONGEST_UNROLLED = 8;

    private final Generator out;
    private final Deque<Routine> routines = new ArrayDeque<>();

    StatementCompiler(Generator out) {
        this.out = out;
    }

    void routine(Stmt.Block body, Routine routine) {
        routines.push(routine);
        statement(body);
        out.position = body.end();
        routine.finish();
        routines.pop();
    }

    /** Compiles a statement whose declarations end with it. */
    void scoped(Stmt statement) {
        inNewScope(() -> statement(statement));
    }

    private void inNewScope(Runnable body) {
        Scope outer = out.scope;
        out.scope = new Scope(outer);
        try {
            body.run();
        } finally {
            out.scope = outer;
        }
    }

    private void statement(Stmt statement) {
        int temporaries = out.frame.temporaries();
        out.position = statement.position();
        out.budget.enter(statement.position());
        out.problems.attempt(() -> compile(statement));
        out.budget.leave();
        out.frame.releaseTemporaries(temporaries);
    }

    private void compile(Stmt statement) {
        if (statement instanceof Stmt.Block block) {
            inNewScope(() -> block.statements().forEach(this::statement));
        } else if (statement instanceof Stmt.Evaluate evaluate) {
            out.begin(evaluate.expression());
            out.expressions.discard(evaluate.expression());
        } else if (statement instanceof Stmt.Locals locals) {
            locals.declarators().forEach(declarator -> local(declarator, locals.bool()));
        } else if (statement instanceof Stmt.Constants constants) {
            for (Declarator constant : constants.declarators()) {
                out.scope.define(
                        constant.position(),
                        constant.name(),
                        new Symbol.Constant(
                                out.constants.require(constant.initial().get(0), out.scope)));
            }
        } else if (statement instanceof Stmt.If choice) {
            ifStatement(choice);
        } else if (statement instanceof Stmt.Loop || statement instanceof Stmt.DoWhile) {
            loop(statement, null);
        } else if (statement instanceof Stmt.Switch choice) {
            switchStatement(choice);
        } else if (statement instanceof Stmt.Await await) {
            test(await.condition(), false, out.here());
        } else if (statement instanceof Stmt.Region region) {
            out.regions.region(region);
        } else if (statement instanceof Stmt.Noncritical) {
            out.regions.noncritical();
        } else if (statement instanceof Stmt.Check check) {
            out.regions.check(check);
        } else {
            transfer(statement, routines.element());
        }
    }

    private void transfer(Stmt statement, Routine routine) {
        if (statement instanceof Stmt.Break exit) {
            routine.breakOut(exit.label());
        } else if (statement instanceof Stmt.Continue next) {
            routine.nextRound(next.label());
        } else if (statement instanceof Stmt.Return exit) {
            routine.leave(exit.value());
        } else if (statement instanceof Stmt.Goto jump) {
            routine.goTo(jump);
        } else if (statement instanceof Stmt.Labelled labelled) {
            labelled(labelled, routine);
        }
    }

    private void labelled(Stmt.Labelled labelled, Routine routine) {
        routine.label(labelled);
        if (labelled.body() instanceof Stmt.Loop || labelled.body() instanceof Stmt.DoWhile) {
            loop(labelled.body(), labelled.label());
            return;
        }
        Routine.Target end = routine.newTarget();
        routine.exits.push(new Routine.Exit(labelled.label(), end, null));
        statement(labelled.body());
        routine.exits.pop();
        out.place(end.label());
    }

    private void ifStatement(Stmt.If choice) {
        Operand end = out.newLabel();
        for (Stmt.Branch branch : choice.branches()) {
            Operand next = out.newLabel();
            test(branch.condition(), false, next);
            scoped(branch.body());
            out.emit(Opcode.JMP, end);
            out.place(next);
        }
        if (choice.otherwise() != null) {
            scoped(choice.otherwise());
        }
        out.place(end);
    }

    private void switchStatement(Stmt.Switch choice) {
        Routine routine = routines.element();
        Routine.Target end = routine.newTarget();
        List<Operand> starts =
                choice.cases().stream().map(each -> out.newLabel()).toList();
        int temporaries = out.frame.temporaries();
        out.begin(choice.subject());
        out.emit(
                Opcode.JMP,
                jumpToCases(choice, out.expressions.value(choice.subject()), starts)
                        .orElse(end.label()));
        out.frame.releaseTemporaries(temporaries);
        routine.exits.push(new Routine.Exit(null, end, null));
        inNewScope(() -> {
            for (int i = 0; i < starts.size(); i++) {
                out.place(starts.get(i));
                choice.cases().get(i).statements().forEach(this::statement);
            }
        });
        routine.exits.pop();
        out.place(end.label());
    }

    /** Emits the test of each value, and returns where the default begins, if there is one. */
    private Optional<Operand> jumpToCases(Stmt.Switch choice, Operand subject, List<Operand> starts) {
        Set<Integer> seen = new HashSet<>();
        Operand otherwise = null;
        for (int i = 0; i < starts.size(); i++) {
            Stmt.Case each = choice.cases().get(i);
            if (each.values().isEmpty() && otherwise != null) {
                throw new InputException(each.position(), "this switch has a default already");
            }
            otherwise = each.values().isEmpty() ? starts.get(i) : otherwise;
            for (Expr label : each.values()) {
                int value = out.constants.require(label, out.scope);
                if (!seen.add(value)) {
                    throw new InputException(label.position(), "this switch has a case for " + value + " already");
                }
                out.emit(Opcode.CMP, subject, Operand.immediate(value));
                out.emit(Opcode.JE, starts.get(i));
            }
        }
        return Optional.ofNullable(otherwise);
    }

    /** The test is written once, so that the first round and the later ones are the same states to a search. */
    private void loop(Stmt statement, @Nullable String label) {
        Routine routine = routines.element();
        Routine.Target end = routine.newTarget();
        Routine.Target next = routine.newTarget();
        routine.exits.push(new Routine.Exit(label, end, next));
        if (statement instanceof Stmt.DoWhile loop) {
            Operand top = out.here();
            scoped(loop.body());
            out.place(next.label());
            test(loop.condition(), true, top);
        } else if (statement instanceof Stmt.Loop loop) {
            inNewScope(() -> forLoop(loop, next.label(), end.label()));
        }
        routine.exits.pop();
        out.place(end.label());
    }

    private void forLoop(Stmt.Loop loop, Operand next, Operand end) {
        loop.start().forEach(this::statement);
        Operand top = out.here();
        if (loop.condition() != null) {
            test(loop.condition(), false, end);
        }
        scoped(loop.body());
        out.place(next);
        loop.update().forEach(this::statement);
        out.position = loop.position();
        out.emit(Opcode.JMP, top);
    }

    private void test(Expr condition, boolean when, Operand target) {
        out.position = condition.position();
        out.begin(condition);
        out.problems.attempt(() -> out.conditions.branch(condition, when, target));
    }

    private void local(Declarator declarator, boolean bool) {
        if (declarator.low() != null) {
            out.problems.add(declarator.position(), "only a shared word can have a range");
        }
        Shape shape = Shape.of(declarator, out.constants, out.scope);
        Integer size = shape.words();
        Operand first = out.frame.local(declarator.position(), declarator.name(), size);
        int temporaries = out.frame.temporaries();
        out.problems.attempt(() -> initialise(declarator, first, size, bool));
        out.frame.releaseTemporaries(temporaries);
        out.scope.define(
                declarator.position(),
                declarator.name(),
                shape.symbol(declarator.name(), new Symbol.Word(first, bool)));
    }

    private void initialise(Declarator declarator, Operand first, @Nullable Integer size, boolean bool) {
        List<Expr> values = declarator.initial();
        if (size != null && !declarator.braces()) {
            fill(first, size, values.isEmpty() ? Generator.ZERO : out.expressions.settle(initial(values.get(0), bool)));
        } else if (values.isEmpty()) {
            out.move(first, Generator.ZERO);
        } else {
            int temporaries = out.frame.temporaries();
            for (int i = 0; i < values.size(); i++) {
                out.move(Operand.slot(first.value() + i), initial(values.get(i), bool));
                out.frame.releaseTemporaries(temporaries);
            }
        }
    }

    private Operand initial(Expr value, boolean bool) {
        out.begin(value);
        return bool ? out.conditions.truth(value) : out.expressions.source(value);
    }

    private void fill(Operand first, int length, Operand value) {
        if (length <= LONGEST_UNROLLED) {
            for (int i = 0; i < length; i++) {
                out.move(Operand.slot(first.value() + i), value);
            }
            return;
        }
        Operand index = out.temporary();
        out.move(index, Generator.ZERO);
        Operand top = out.here();
        out.move(first.indexed(length, index.value()), value);
        out.emit(Opcode.ADD, index, Generator.ONE);
        out.emit(Opcode.CMP, index, Operand.immediate(length));
        out.emit(Opcode.JL, top);
    }
}
