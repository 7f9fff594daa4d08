package turnstile.check.reduce;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import turnstile.check.search.Footprint;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.Symmetry;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.SourceFile;
import turnstile.sim.IdleWords;
import turnstile.sim.Machine;
import turnstile.sim.verdict.Property;

/**
 * The reductions that one search takes.
 *
 * @param regionSteps whether the steps into and out of regions join their neighbours
 * @param undisturbed the addresses of the accesses that join the step before them
 * @param unsynchronized those of the steps of compiled Java that join the step after them, until they are seen to race
 * @param tightCalls whether a grader's test notes each call in the same edge as its first step, and its return in the same as its last
 */
public record Shortcuts(
        boolean regionSteps,
        BitSet undisturbed,
        IdleWords idle,
        Optional<Symmetry> symmetry,
        BitSet unsynchronized,
        boolean tightCalls) {
    /** The analysis of symmetry keeps a type for each slot at each instruction. */
    private static final long LARGEST_FOR_SYMMETRY = 2_000_000;

    public static Shortcuts none() {
        return new Shortcuts(false, new BitSet(), IdleWords.none(), Optional.empty(), new BitSet(), false);
    }

    /** The words that a search of this machine may leave out. Under a weak memory their stores would fill buffers. */
    public static IdleWords idleWords(Machine machine, SearchSettings settings) {
        return settings.uses(Reduction.IDLE_WORDS)
                        && settings.uses(Reduction.DEAD_VALUES)
                        && machine.options().memory() == MemoryModel.SC
                ? IdleWords.of(machine.program())
                : IdleWords.none();
    }

    /**
     * All that are switched on, and sound for this machine and these properties.
     *
     * @param fresh whether it has just booted. Changes by hand can break what the code alone would guarantee
     */
    public static Shortcuts of(
            Machine machine, boolean fresh, Set<Property> properties, IdleWords idle, SearchSettings settings) {
        Program program = machine.program();
        if (program.hasHeap()) {
            return forJava(machine, settings);
        }
        boolean orderly = fresh && machine.options().memory() == MemoryModel.SC && !program.hasHandlers();
        boolean regionSteps = settings.uses(Reduction.REGION_STEPS)
                && nobodyWaitsForCore(machine)
                && program.uses(Opcode.CRITICAL)
                && EnumSet.of(Property.ASSERTIONS, Property.MUTUAL_EXCLUSION).containsAll(properties);
        boolean partialOrder = settings.uses(Reduction.PARTIAL_ORDER)
                && orderly
                && nobodyWaitsForCore(machine)
                && !properties.contains(Property.RACE_FREEDOM);
        boolean symmetry = settings.uses(Reduction.SYMMETRY)
                && settings.uses(Reduction.FOLDING)
                && settings.uses(Reduction.DEAD_VALUES)
                && orderly
                && (long) program.code().size() * machine.contexts().slots() <= LARGEST_FOR_SYMMETRY;
        return new Shortcuts(
                regionSteps,
                partialOrder ? Undisturbed.accessesOf(program) : new BitSet(),
                idle,
                symmetry
                        ? Identities.of(program, idle.all()).map(found -> new MachineSymmetry(machine, found))
                        : Optional.empty(),
                new BitSet(),
                false);
    }

    /** A program without races need only switch threads where it synchronizes, and any race shows on the way. */
    public static Shortcuts forJava(Machine machine, SearchSettings settings) {
        BitSet steps = new BitSet();
        List<Instruction> code = machine.program().code();
        boolean joins = settings.uses(Reduction.PARTIAL_ORDER) && nobodyWaitsForCore(machine);
        for (int pc = 0; pc < code.size() && joins; pc++) {
            Instruction in = code.get(pc);
            steps.set(
                    pc,
                    in.isHeapAccess()
                            || in.opcode == Opcode.DRAW
                            || in.opcode == Opcode.TIME
                            || in.isCall(SystemCall.PAUSE)
                            || in.isCall(SystemCall.YIELD)
                            || isNotify(in));
        }
        return new Shortcuts(false, new BitSet(), IdleWords.none(), Optional.empty(), steps, false);
    }

    /** Outside an atomic step the library wakes only under a lock, which the woken thread needs before it can do anything. */
    private static boolean isNotify(Instruction in) {
        return (in.isCall(SystemCall.WAKEUP) || in.isCall(SystemCall.WAKEUP_ALL))
                && in.position().file().origin() == SourceFile.Origin.RUNTIME;
    }

    /** These accesses race, so they are interleaved from now on, and with them all others to the same fields. */
    public Shortcuts interleaving(Program program, List<Footprint.Access> racing) {
        Set<String> fields = racing.stream()
                .map(access -> program.code().get(access.pc()))
                .filter(Instruction::isHeapAccess)
                .map(Instruction::field)
                .filter(field -> field.contains("."))
                .collect(Collectors.toSet());
        BitSet fewer = (BitSet) unsynchronized.clone();
        racing.forEach(access -> fewer.clear(access.pc()));
        unsynchronized.stream()
                .filter(pc -> program.code().get(pc).isHeapAccess()
                        && fields.contains(program.code().get(pc).field()))
                .forEach(fewer::clear);
        return new Shortcuts(regionSteps, undisturbed, idle, symmetry, fewer, tightCalls);
    }

    /** Where cores are scarce, being ready keeps others from running. And a crash can come between any two steps. */
    private static boolean nobodyWaitsForCore(Machine machine) {
        return machine.options().scheduler() == Scheduling.ANY
                && machine.options().crashes() == 0
                && !machine.program().hasHandlers()
                && !machine.program().uses(Opcode.CLI);
    }

    /** Whether an edge can be several steps, so that the fewest edges need not be the fewest steps. */
    public boolean joinsSteps() {
        return tightCalls || regionSteps || !undisturbed.isEmpty() || !unsynchronized.isEmpty();
    }

    /** The shorter a call seems to the test, the less it may do, so these are the runs in which it is hardest to be right. */
    public Shortcuts withTightCalls() {
        return new Shortcuts(regionSteps, undisturbed, idle, symmetry, unsynchronized, true);
    }

    public Shortcuts withoutJoinedSteps() {
        return new Shortcuts(false, new BitSet(), idle, symmetry, new BitSet(), false);
    }

    /** Whether the states of the search lack some values that the words can have. */
    public boolean hidesValues() {
        return symmetry.isPresent() || !idle.all().isEmpty();
    }
}
