package turnstile.check;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import turnstile.check.reduce.Stretches;
import turnstile.check.search.Footprint;
import turnstile.check.search.Odometer;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.options.MemoryModel;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/** Watches a machine, and notes what each step does to the shared words. */
public final class Footprints implements MachineObserver {
    /** Two processes whose next steps race, and how each touches the word. */
    public record Race(int first, Footprint.Access firstAccess, int second, Footprint.Access secondAccess) {}

    private final Machine machine;
    private final Set<Footprint.Access> accesses = new LinkedHashSet<>();
    private final Stretches stretches;
    private final IntSupplier guard;
    private int pc;
    private boolean indivisible;
    private boolean plain;
    private boolean draining;

    /** {@code guard} tells the lock that the edge in progress has taken, if it has. */
    Footprints(Machine machine, Stretches stretches, IntSupplier guard) {
        this.stretches = stretches;
        this.guard = guard;
        this.machine = machine;
        machine.observeClosely(this);
    }

    /** The first race between the steps that can come next in the machine's present state. */
    public static Optional<Race> raceIn(Machine machine) {
        Map<Integer, Footprint> next = new LinkedHashMap<>();
        for (int pid = 0; pid < machine.processes().size(); pid++) {
            Footprint mine = ofNextStep(machine, pid);
            for (Map.Entry<Integer, Footprint> earlier : next.entrySet()) {
                Footprint.Pair racing = earlier.getValue().raceWith(mine);
                if (racing != null) {
                    return Optional.of(new Race(earlier.getKey(), racing.mine(), pid, racing.theirs()));
                }
            }
            next.put(pid, mine);
        }
        return Optional.empty();
    }

    /** Tries the step with every choice that it can make. */
    private static Footprint ofNextStep(Machine machine, int pid) {
        if (!machine.stateOf(pid).isRunnable() && machine.program().hasHeap()) {
            return Footprint.NONE;
        }
        Machine copy = machine.untimedCopy();
        Moves moves = new Moves(copy);
        Footprints watcher = new Footprints(copy, Stretches.none(), () -> Footprint.UNGUARDED);
        int[] before = copy.state().snapshot();
        Odometer choices = new Odometer();
        copy.decideBy(choices);
        for (boolean more = moves.isAllowed(Move.step(pid)); more; more = choices.advance()) {
            copy.state().restore(before);
            watcher.indivisible = false;
            moves.make(Move.step(pid));
        }
        return watcher.take();
    }

    /** The accesses since the last call. */
    Footprint take() {
        Footprint footprint = accesses.isEmpty() ? Footprint.NONE : new Footprint(List.copyOf(accesses));
        accesses.clear();
        indivisible = false;
        return footprint;
    }

    @Override
    public void executing(int pid, int address) {
        pc = address;
        Instruction in = machine.program().code().get(pc);
        if (in.opcode.needsHeap()) {
            plain = !machine.isBusLocked();
            return;
        }
        indivisible =
                in.opcode == Opcode.ATOMIC || in.opcode == Opcode.OBSERVE || (indivisible && in.opcode != Opcode.END);
        plain = !indivisible
                && !in.opcode.isAlwaysStep()
                && !in.position().file().isBundledLock();
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        accesses.add(access(address, false));
    }

    @Override
    public void buffered(int pid, int address, int value) {
        accesses.add(access(address, true));
    }

    /** A buffered store counted when it was made. The second half of a write to safe memory counts again. */
    @Override
    public void draining(int pid) {
        draining = machine.options().memory() == MemoryModel.TSO;
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        if (!draining) {
            accesses.add(access(address, true));
        }
        draining = false;
    }

    private Footprint.Access access(int word, boolean writes) {
        return new Footprint.Access(
                word,
                machine.blocks().bytesTouched(word),
                writes,
                plain,
                pc,
                plain ? stretches.unsynchronized().get(pc) : stretches.atomicsJoin(),
                guard.getAsInt());
    }
}
