package turnstile.check.reduce;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import turnstile.check.search.Footprint;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.Symmetry;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.options.Scheduling;
import turnstile.sim.IdleWords;
import turnstile.sim.Machine;
import turnstile.sim.verdict.Property;

/**
 * The reductions that one search takes.
 *
 * @param regionSteps whether the steps into and out of regions join their neighbours
 * @param undisturbed the addresses of the accesses that join the step before them
 * @param stretches what one edge of compiled Java or C takes in
 * @param tightCalls whether a grader's test notes each call in the same edge as its first step, and its return in the same as its last
 * @param naming when the threads of Java or C get their names
 */
public record Shortcuts(
        boolean regionSteps,
        BitSet undisturbed,
        IdleWords idle,
        StaleWords stale,
        Optional<Symmetry> symmetry,
        Stretches stretches,
        boolean tightCalls,
        Naming naming) {
    /** The analysis of symmetry keeps a type for each slot at each instruction. */
    private static final long LARGEST_FOR_SYMMETRY = 2_000_000;

    /** So many processes with the same code hardly ever make a small search. */
    private static final int CROWD = 6;

    public static boolean hasCrowd(Program program) {
        return program.tasks().size() >= CROWD
                && Families.of(program).stream().anyMatch(family -> family.size() >= CROWD);
    }

    public static Shortcuts none() {
        return new Shortcuts(
                false,
                new BitSet(),
                IdleWords.none(),
                StaleWords.none(),
                Optional.empty(),
                Stretches.none(),
                false,
                Naming.AT_START);
    }

    /** The words that a search of this machine may leave out. */
    public static IdleWords idleWords(Machine machine, SearchSettings settings) {
        return settings.uses(Reduction.IDLE_WORDS) && settings.uses(Reduction.DEAD_VALUES)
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
            Shortcuts plain = forCompiled(machine, settings);
            // A grader's test has these regions to ask who starves.
            return program.uses(Opcode.NONCRITICAL) ? plain.withAllOvertaking(program) : plain.throughLocks(program);
        }
        boolean orderly = fresh && machine.options().memory() == MemoryModel.SC && !program.hasHandlers();
        boolean onlySafety =
                EnumSet.of(Property.ASSERTIONS, Property.MUTUAL_EXCLUSION).containsAll(properties);
        boolean regionSteps = settings.uses(Reduction.REGION_STEPS)
                && nobodyWaitsForCore(machine)
                && program.uses(Opcode.CRITICAL)
                && onlySafety;
        boolean staleWords = settings.uses(Reduction.STALE_WORDS)
                && settings.uses(Reduction.DEAD_VALUES)
                && onlySafety
                && orderly
                && machine.options().crashes() == 0
                && !program.uses(SystemCall.SPAWN);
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
                staleWords ? StaleWords.of(program, idle.all()) : StaleWords.none(),
                symmetry
                        ? Identities.of(program, idle.all()).map(found -> new MachineSymmetry(machine, found))
                        : Optional.empty(),
                Stretches.none(),
                false,
                Naming.AT_START);
    }

    /** For compiled Java or C. Every lock can be seen taken, as the analyses of who waits for how long need. */
    public static Shortcuts forCompiled(Machine machine, SearchSettings settings) {
        boolean joins = settings.uses(Reduction.PARTIAL_ORDER) && nobodyWaitsForCore(machine);
        return none().with(joins ? Stretches.of(machine.program()) : Stretches.none());
    }

    private Shortcuts with(Stretches others) {
        return new Shortcuts(regionSteps, undisturbed, idle, stale, symmetry, others, tightCalls, naming);
    }

    /** An edge that takes a lock and gives it back, or that wakes and then waits, hides that others may be passed over for ever. */
    public Shortcuts withAllOvertaking(Program program) {
        return with(stretches.withAllOvertaking(program));
    }

    public Shortcuts throughLocks(Program program) {
        return with(stretches.throughLocks(program));
    }

    public Shortcuts interleaving(Program program, List<Footprint.Access> racing) {
        return with(stretches.interleaving(program, racing));
    }

    /** The latest that is sound for a search of Java or C from its start. */
    public static Naming latestNaming(Machine machine, SearchSettings settings) {
        Program program = machine.program();
        // A patient wait asks what the other threads are about to do, and a grader's test has regions for each.
        if (!settings.uses(Reduction.SYMMETRY)
                || !program.hasHeap()
                || !program.uses(SystemCall.SPAWN)
                || program.uses(SystemCall.PATIENT_WAIT)
                || program.uses(Opcode.NONCRITICAL)
                || machine.options().memory() != MemoryModel.SC
                || !nobodyWaitsForCore(machine)) {
            return Naming.AT_START;
        }
        // The graph could not tell spurious wakeups from late joins.
        return machine.options().spurious() ? Naming.WHEN_NEEDED : Naming.LATE;
    }

    public Shortcuts with(Naming other) {
        return new Shortcuts(regionSteps, undisturbed, idle, stale, symmetry, stretches, tightCalls, other);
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
        return tightCalls || regionSteps || !undisturbed.isEmpty() || !stretches.isEmpty();
    }

    /** The shorter a call seems to the test, the less it may do, so these are the runs in which it is hardest to be right. */
    public Shortcuts withTightCalls() {
        return new Shortcuts(regionSteps, undisturbed, idle, stale, symmetry, stretches, true, naming);
    }

    public Shortcuts withoutJoinedSteps() {
        return new Shortcuts(false, new BitSet(), idle, stale, symmetry, Stretches.none(), false, Naming.AT_START);
    }

    /** Whether the states of the search lack some values that the words can have. */
    public boolean hidesValues() {
        return symmetry.isPresent() || !idle.all().isEmpty() || !stale.isEmpty();
    }
}
