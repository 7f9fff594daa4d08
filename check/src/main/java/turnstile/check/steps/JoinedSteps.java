package turnstile.check.steps;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Label;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.source.SourceFile;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/** Makes one edge of the search out of a step and those of the same process that need not be interleaved. */
public final class JoinedSteps {
    private final Machine machine;
    private final Edge edge;
    private final TurnSteps turn;
    private final CompiledSteps compiled;

    // The steps in which a grader's test notes a call and its return, if they join the call's own steps.
    private final BitSet callsBegin = new BitSet();
    private final BitSet callsReturn = new BitSet();

    private final boolean tightCalls;

    public JoinedSteps(Machine machine, Moves moves, Shortcuts shortcuts) {
        this.machine = machine;
        this.edge = new Edge(machine, moves);
        this.turn = new TurnSteps(machine, moves, shortcuts, edge);
        this.compiled = new CompiledSteps(machine, moves, shortcuts.stretches(), edge);
        this.tightCalls = shortcuts.tightCalls();
        if (tightCalls) {
            findTestsSteps(machine.program().code());
        }
    }

    /** It hears of each single move after it is made. */
    public void tell(Consumer<Move> listener) {
        edge.listener = listener;
    }

    /** Makes an allowed move, and returns the {@link Label} flags for what it accessed, changed or ran into. */
    public int make(Move move) {
        edge.flags = 0;
        if (move.kind() != Move.Kind.STEP) {
            edge.add(move);
        } else if (tightCalls) {
            makeWithTestsSteps(move);
        } else {
            makeJoined(move);
        }
        return edge.flags;
    }

    public void joinFirstStep(int pid) {
        turn.joinFirstStep(pid);
    }

    /** The lock that the edge in progress has taken, if nobody else could take it too. */
    public int guard() {
        return compiled.guard();
    }

    private void makeJoined(Move step) {
        if (machine.program().hasHeap()) {
            compiled.make(step);
        } else {
            turn.make(step);
        }
    }

    private void makeWithTestsSteps(Move step) {
        int pid = step.pid();
        if (isAboutTo(pid, callsBegin)) {
            edge.add(step);
            if (edge.hasEnded()
                    || isAboutTo(pid, callsBegin)
                    || !machine.stateOf(pid).isRunnable()
                    || !compiled.canGoOn(pid)) {
                return;
            }
        }
        makeJoined(step);
        if (!edge.hasEnded() && isAboutTo(pid, callsReturn)) {
            edge.add(step);
        }
    }

    private boolean isAboutTo(int pid, BitSet steps) {
        return machine.stateOf(pid).isRunnable()
                && steps.get(machine.process(pid).pc());
    }

    /** The atomic blocks of a grader's test. One that begins a call has a doorway in it. */
    private void findTestsSteps(List<Instruction> code) {
        for (int pc = 0, block = -1; pc < code.size(); pc++) {
            Instruction in = code.get(pc);
            if (in.opcode == Opcode.ATOMIC) {
                block = in.position().file().origin() == SourceFile.Origin.HARNESS ? pc : -1;
                callsReturn.set(pc, block >= 0);
            } else if (in.opcode == Opcode.DOORWAY && block >= 0) {
                callsBegin.set(block);
                callsReturn.clear(block);
            }
        }
    }
}
