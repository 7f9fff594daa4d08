package turnstile.sim;

import java.util.BitSet;
import java.util.List;
import turnstile.isa.ControlFlow;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Variable;

/**
 * The shared words that steer nothing: no value of theirs can reach a branch, an index, a divisor, a claim or the
 * kernel. A search need not tell two states apart by them, so a tally that is only printed costs no states.
 *
 * @param counters those among them that are only ever counted up, or only down. A run that goes on storing to one goes
 *     on changing it, or can do so if reads may be garbled. Of the others that cannot be said, since a store may write what is there already
 */
public record IdleWords(BitSet all, BitSet counters) {
    public static IdleWords none() {
        return new IdleWords(new BitSet(), new BitSet());
    }

    public static IdleWords of(Program program) {
        if (program.hasHeap()) {
            // Its compiler has found the idle values already, and marked them with FORGET.
            return none();
        }
        BitSet idle = new BitSet();
        program.code().stream()
                .filter(Instruction::writesShared)
                .forEach(in -> idle.or(wordsOf(program, sharedOperand(in))));
        // A store outside a range is a fault, so there the value matters.
        program.variables().stream()
                .filter(variable -> variable.range() != null)
                .forEach(variable -> idle.andNot(wordsOf(variable)));
        // Each word that turns out to matter makes the values that are stored in it matter, so go on until none does.
        for (int before = -1; !idle.isEmpty() && idle.cardinality() != before; ) {
            before = idle.cardinality();
            idle.andNot(steeringWords(program, new DeadValues(program, idle)));
        }
        return new IdleWords(idle, countersAmong(program, idle));
    }

    public IdleWords onlyCounters() {
        return new IdleWords(counters, counters);
    }

    /** Whether a search that leaves these out still knows of every run whether it keeps changing something. */
    public boolean hideNoChange() {
        return all.equals(counters);
    }

    private static BitSet steeringWords(Program program, DeadValues dead) {
        BitSet steering = new BitSet();
        for (int pc = 0; pc < program.code().size(); pc++) {
            Instruction in = program.code().get(pc);
            if (in.operands().stream().anyMatch(Operand::isShared) && readMatters(in, pc, dead)) {
                steering.or(wordsOf(program, sharedOperand(in)));
            }
        }
        return steering;
    }

    private static boolean readMatters(Instruction in, int pc, DeadValues dead) {
        return switch (in.opcode) {
            case CAS, DIV, MOD, TRAP -> true;
            case CMP -> dead.flagsAreLive(pc + 1);
            default -> !in.a.isShared() && dead.isLive(pc + 1, in.a);
        };
    }

    /** A counter must not feed on other idle words, so that it can be left out while they are not. */
    private static BitSet countersAmong(Program program, BitSet idle) {
        BitSet notUp = new BitSet();
        BitSet notDown = new BitSet();
        ControlFlow flow = new ControlFlow(program);
        for (int pc = 0; pc < program.code().size() && !idle.isEmpty(); pc++) {
            Instruction in = program.code().get(pc);
            if (in.writesShared()) {
                int amount = amountAdded(program, flow, pc);
                BitSet words = wordsOf(program, sharedOperand(in));
                notUp.or(amount > 0 ? new BitSet() : words);
                notDown.or(amount < 0 ? new BitSet() : words);
            }
        }
        notUp.and(notDown);
        BitSet counters = (BitSet) idle.clone();
        counters.andNot(notUp);
        program.variables().stream().filter(Variable::bool).forEach(variable -> counters.andNot(wordsOf(variable)));
        for (int before = -1; !counters.isEmpty() && counters.cardinality() != before; ) {
            before = counters.cardinality();
            counters.andNot(steeringWords(program, new DeadValues(program, counters)));
        }
        return counters;
    }

    /** The constant that the store at this address adds to its word, as in {@code count++}; 0 for any other store. */
    private static int amountAdded(Program program, ControlFlow flow, int pc) {
        Instruction store = program.code().get(pc);
        if (!flow.before(pc).equals(List.of(pc - 1))) {
            return 0;
        }
        Instruction last = program.code().get(pc - 1);
        int constant = last.b.kind() == Operand.Kind.IMMEDIATE && !last.a.isIndexed() ? last.b.value() : 0;
        if (store.opcode == Opcode.FAA) {
            return last.opcode == Opcode.MOVE && last.a.equals(store.a) ? constant : 0;
        }
        if (store.opcode != Opcode.MOVE
                || !last.a.equals(store.b)
                || last.a.value() == store.a.index()
                || !flow.before(pc - 1).equals(List.of(pc - 2))) {
            return 0;
        }
        Instruction load = program.code().get(pc - 2);
        boolean loaded = load.opcode == Opcode.MOVE && load.a.equals(store.b) && load.b.equals(store.a);
        return !loaded ? 0 : last.opcode == Opcode.ADD ? constant : last.opcode == Opcode.SUB ? -constant : 0;
    }

    private static Operand sharedOperand(Instruction in) {
        return in.operands().stream().filter(Operand::isShared).findFirst().orElseThrow();
    }

    /** The whole of each variable that the operand may reach. */
    private static BitSet wordsOf(Program program, Operand operand) {
        BitSet words = wordsOf(program.variableAt(operand.value()));
        words.set(operand.value(), operand.value() + operand.length());
        return words;
    }

    private static BitSet wordsOf(Variable variable) {
        BitSet words = new BitSet();
        words.set(variable.address(), variable.address() + variable.length());
        return words;
    }
}
