package turnstile.check.steps;

import java.util.function.Consumer;
import turnstile.check.search.Label;
import turnstile.hw.Fault;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/** The edge that is being made of single moves, and the {@link Label} flags for what they accessed, changed or ran into. */
final class Edge {
    private final Machine machine;
    private final Moves moves;
    Consumer<Move> listener = move -> {};
    int flags;

    Edge(Machine machine, Moves moves) {
        this.machine = machine;
        this.moves = moves;
    }

    boolean hasEnded() {
        return Label.has(flags, Label.FAILED | Label.CUT);
    }

    void add(Move move) {
        boolean outside = move.kind() == Move.Kind.STEP && !machine.regions().isInside(move.pid());
        long collisions = machine.regions().collisions();
        long counted = machine.memory().counted();
        long samples = machine.samples();
        Failure failure = moves.make(move);
        listener.accept(move);
        flags |= machine.samples() != samples ? Label.SAMPLED : 0;
        flags |= machine.regions().collisions() != collisions ? Label.COLLIDED : 0;
        if (failure != null) {
            flags |= failure.isViolation()
                    ? Label.FAILED
                    : failure.kind() == Fault.Kind.BOUND ? Label.CUT | Label.EXCEEDED : Label.CUT;
        } else {
            int pc = moves.stepper().lastStep();
            flags |= outside && pc >= 0 && machine.program().code().get(pc).isAccess() ? Label.ACCESS : 0;
            flags |= machine.memory().counted() != counted ? Label.CHANGED : 0;
        }
    }
}
