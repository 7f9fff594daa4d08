package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Node;
import turnstile.lang.turn.syntax.Stmt;

/** The code of one process, handler or claim as it is being written, and the parts of the compiler that write it. */
final class Generator {
    static final Operand ZERO = Operand.immediate(0);
    static final Operand ONE = Operand.immediate(1);

    final Problems problems;
    final Budget budget;
    final Frame frame;
    final ConstantFolder constants;
    final Places places = new Places(this);
    final ExpressionCompiler expressions = new ExpressionCompiler(this);
    final ConditionCompiler conditions = new ConditionCompiler(this);
    final StatementCompiler statements = new StatementCompiler(this);
    final RegionCompiler regions = new RegionCompiler(this);
    final ProcessCalls processCalls = new ProcessCalls(this);
    final CallCompiler calls;

    /** The names in force. */
    Scope scope;
    /** The source that the next instructions come from. */
    Position position;
    /** Whether the current expression assigns in its middle, so that a local must be copied when it is read. */
    boolean localsMayChange;

    private final List<Instruction> code = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();

    Generator(
            Problems problems,
            Budget budget,
            ProcFacts procFacts,
            Frame frame,
            Scope scope,
            Position position,
            int pid) {
        this.problems = problems;
        this.budget = budget;
        this.frame = frame;
        this.scope = scope;
        this.position = position;
        this.constants = new ConstantFolder(budget, pid);
        this.calls = new CallCompiler(this, procFacts);
    }

    List<Instruction> task(Stmt.Block body) {
        statements.routine(body, new Routine(this, false, null));
        position = body.end();
        emit(Opcode.HALT);
        return finish();
    }

    List<Instruction> claim(Decl.ClaimDef claim, String instance) {
        String where = instance.isEmpty() ? "" : " in " + instance.substring(0, instance.length() - 1);
        String failure = switch (claim.kind()) {
            case INVARIANT -> "invariant violated";
            case FINAL -> "final condition violated";
            case POSSIBLE -> "no run makes this true";
        };
        regions.claim(claim.assertion(), failure + where);
        emit(Opcode.HALT);
        return finish();
    }

    /** Begins a whole expression, one that is not part of another. */
    void begin(Expr expression) {
        List<Node> nodes = expression.walk();
        budget.spend(position, nodes.size());
        localsMayChange = nodes.stream().skip(1).anyMatch(node -> ProcFacts.targetOf(node) != null);
    }

    @Nullable
    Integer fold(Expr expression) {
        return constants.fold(expression, scope);
    }

    Operand temporary() {
        return frame.temporary(position);
    }

    void emit(Opcode opcode, Operand... operands) {
        emit(opcode, List.of(operands));
    }

    void emit(Opcode opcode, List<Operand> operands) {
        budget.spend(position, 1);
        // Some of this is still to be dropped as unreachable; the exact limit applies to what remains.
        if (code.size() > 2 * Limits.INSTRUCTIONS) {
            throw budget.tooLarge(position);
        }
        code.add(new Instruction(opcode, operands, position));
    }

    void move(Operand to, Operand from) {
        boolean same = to.kind() == from.kind() && to.value() == from.value() && !to.isIndexed() && !from.isIndexed();
        if (!same) {
            emit(Opcode.MOVE, to, from);
        }
    }

    /** The instructions so far, which a caller may inspect and patch. */
    List<Instruction> code() {
        return code;
    }

    Operand newLabel() {
        labels.add(0);
        return Operand.label(labels.size() - 1);
    }

    void place(Operand label) {
        labels.set(label.value(), code.size());
    }

    Operand here() {
        Operand label = newLabel();
        place(label);
        return label;
    }

    private List<Instruction> finish() {
        code.replaceAll(i -> JumpOptimizer.isJump(i) ? JumpOptimizer.jump(i.opcode, labels.get(i.a.value()), i) : i);
        return JumpOptimizer.optimize(code);
    }
}
