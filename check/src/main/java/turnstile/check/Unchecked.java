package turnstile.check;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.check.search.Label;
import turnstile.check.search.StateGraph;
import turnstile.isa.Claim;
import turnstile.isa.Defaults;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.Task;
import turnstile.isa.Variable;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.Words;
import turnstile.kernel.ProcessState;
import turnstile.sim.Machine;
import turnstile.sim.Moves;
import turnstile.sim.run.Runner;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Says what a reader could wrongly take as checked. */
final class Unchecked {
    private static final int MOST_ENDINGS = 20_000;
    private static final int MOST_WORDS = 256;
    private static final int MOST_NAMED = 3;
    private static final long SERIAL_CYCLES = 200_000;

    private final Machine machine;
    private final Program program;
    private final StateGraph graph;
    private final Supplier<Search> withAllValues;
    private final Map<Property, Verdict> verdicts;
    private final List<String> notes = new ArrayList<>();

    private Unchecked(Search search, Supplier<Search> withAllValues) {
        this.machine = search.model.machine();
        this.program = machine.program();
        this.graph = search.graph;
        this.verdicts = search.verdicts;
        this.withAllValues = withAllValues;
    }

    /** {@code withAllValues} gives a search in whose states every word has its real value. */
    static List<String> notes(Search search, Supplier<Search> withAllValues) {
        Unchecked unchecked = new Unchecked(search, withAllValues);
        unchecked.cutRuns();
        unchecked.racesOnThisMachine();
        // Nobody takes a program for sound beside a violation.
        if (Verdict.worstOf(search.verdicts.values()) == Verdict.HOLDS) {
            unchecked.missingClaims();
            unchecked.untestedFinals();
            unchecked.neverSpawned();
            unchecked.missingLiveness();
        }
        return unchecked.notes;
    }

    private void cutRuns() {
        List<String> others = verdicts.entrySet().stream()
                .filter(each -> each.getKey() != Property.ASSERTIONS)
                .filter(each ->
                        each.getValue() == (each.getKey() == Property.POSSIBILITY ? Verdict.VIOLATED : Verdict.HOLDS))
                .map(each -> each.getKey().id())
                .toList();
        if (graph.hasSeen(Label.FAILED | Label.BROKEN) && !others.isEmpty()) {
            notes.add("Some runs end early, at a false assertion or a fault, so the "
                    + Words.verb(others, "verdict", "verdicts")
                    + " on " + Words.list(others) + Words.verb(others, " says", " say")
                    + " nothing of what would come after that."
                    + (verdicts.containsKey(Property.ASSERTIONS)
                            ? ""
                            : " Check the property 'assertions' to see such a run."));
        }
    }

    private void racesOnThisMachine() {
        if (verdicts.get(Property.RACE_FREEDOM) == Verdict.HOLDS
                && (program.hasHandlers() || machine.options().scheduler() == Scheduling.PRIORITY)) {
            notes.add(
                    "A race is two accesses that can both come next. An access by a handler or a more urgent process"
                            + " makes none with that of the process whose core it has taken, though it can still spoil an update.");
        }
    }

    private void missingClaims() {
        if (program.hasHeap()) {
            missingAssert();
            return;
        }
        boolean claims = !program.claims().isEmpty() || program.uses(Opcode.FAIL) || program.uses(Opcode.CRITICAL);
        if (claims || !verdicts.containsKey(Property.ASSERTIONS)) {
            return;
        }
        notes.add("The program claims nothing: it has no assert, invariant, final, possible or critical. So 'assertions"
                + " holds' only means that no run has a fault, such as an index out of range.");
        FinalValues all = finalValues();
        SetMultimap<Integer, Integer> endings = all.values;
        List<Integer> varying = endings.keySet().stream()
                .filter(word -> endings.get(word).size() > 1)
                .toList();
        if (!varying.isEmpty()) {
            notes.add("Its result differs from run to run: "
                    + varying.stream()
                            .limit(MOST_NAMED)
                            .map(word -> describe(word, endings.get(word), all.complete))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        Stream.concat(varying.stream(), endings.keySet().stream())
                .findFirst()
                .ifPresent(word -> suggest(word, endings.get(word), all.complete));
    }

    private void untestedFinals() {
        boolean hasFinal = program.claims().stream().anyMatch(claim -> claim.kind() == Claim.Kind.FINAL);
        if (hasFinal
                && verdicts.containsKey(Property.ASSERTIONS)
                && endsOf(machine, graph).isEmpty()) {
            notes.add(
                    "No 'final' was ever tested, because no run comes to an end. It is tested only where every process but the daemons has finished, and no daemon can run either.");
        }
    }

    private void neverSpawned() {
        // A search for what is possible may have stopped before the spawn.
        if (!graph.isComplete()) {
            return;
        } else if (program.hasHeap()) {
            noThreadStarted();
            return;
        }
        List<Integer> unborn = IntStream.range(0, program.tasks().size())
                .filter(pid -> program.tasks().get(pid).dormant())
                .filter(pid -> !graph.anywhere(() -> machine.stateOf(pid) != ProcessState.NEW))
                .boxed()
                .toList();
        if (!unborn.isEmpty()) {
            notes.add("No run spawns " + program.taskNames(unborn) + ", so none of "
                    + Words.verb(unborn, "its", "their") + " code was checked.");
        }
    }

    private void noThreadStarted() {
        if (program.uses(SystemCall.SPAWN)
                && !graph.anywhere(() -> machine.usedPids().count() > 1)) {
            notes.add(
                    "No run starts a thread, so only main was checked. If it needs arguments or input, give them with --args or --input.");
        }
    }

    /** The states in which a run is over. */
    private static BitSet endsOf(Machine machine, StateGraph graph) {
        Moves moves = new Moves(machine);
        return graph.where(() -> machine.processes().allFinished() && !moves.anyIsOwed());
    }

    private void missingAssert() {
        boolean inC = program.heap().hasBlocks();
        boolean asserts = inC
                ? program.uses(Opcode.FAIL)
                : program.heap().classes().stream()
                        .anyMatch(type -> type.name().equals(AssertionError.class.getName()));
        if (verdicts.containsKey(Property.ASSERTIONS) && !asserts) {
            notes.add("The program has no assert. So 'assertions holds' only means that no run has "
                    + (inC ? "a fault, such as a bad pointer" : "an uncaught exception")
                    + ", and says nothing of its results.");
        }
    }

    /** For each word, the values that it has where a run is over, and whether there can be no others. */
    private record FinalValues(SetMultimap<Integer, Integer> values, boolean complete) {}

    private FinalValues finalValues() {
        int[] words = IntStream.range(0, program.sharedWords())
                .filter(word -> !program.variableAt(word).isBookkeeping())
                .limit(MOST_WORDS)
                .toArray();
        SetMultimap<Integer, Integer> values =
                MultimapBuilder.treeKeys().treeSetValues().build();
        if (words.length == 0 || !Property.TERMINATION.appliesTo(program)) {
            return new FinalValues(values, true);
        }
        Search whole = withAllValues.get();
        Machine ended = whole.model.machine();
        BitSet ends = endsOf(ended, whole.graph);
        ends.stream()
                .limit(MOST_ENDINGS)
                .forEach(state -> whole.graph.look(state, () -> {
                    Arrays.stream(words).forEach(word -> values.put(word, ended.word(word)));
                    return values;
                }));
        return new FinalValues(values, whole.graph.isComplete() && ends.cardinality() <= MOST_ENDINGS);
    }

    private String describe(int word, Set<Integer> values, boolean complete) {
        Variable variable = program.variableAt(word);
        List<String> shown = values.stream()
                .limit(complete ? values.size() : MOST_NAMED)
                .map(variable::show)
                .toList();
        return variable.nameAt(word) + " can end as " + Words.list(shown) + (complete ? "" : ", for example");
    }

    /** The value of a run without preemption is most likely the one that was meant. */
    private void suggest(int word, Set<Integer> values, boolean complete) {
        Options serial = Defaults.forRun(
                program,
                Options.NONE.with(MachineOption.SCHEDULER, Scheduling.FCFS).with(MachineOption.CYCLES, SERIAL_CYCLES));
        int unhurried = Runner.run(program, serial, SpinCheck::isHopeless)
                .end()
                .machine()
                .word(word);
        if (!complete && !values.contains(unhurried)) {
            return;
        }
        String value = program.variableAt(word)
                .show(values.contains(unhurried) ? unhurried : values.iterator().next());
        notes.add("If " + value + " is the right result, claim it with this line: final " + program.wordName(word)
                + " == " + value + ";");
    }

    private void missingLiveness() {
        Set<Property> applicable = Property.checkedByDefault(program);
        List<String> left = Stream.of(Property.DEADLOCK_FREEDOM, Property.STARVATION_FREEDOM, Property.TERMINATION)
                .filter(property -> applicable.contains(property) && !verdicts.containsKey(property))
                .map(Property::id)
                .toList();
        if (!left.isEmpty()) {
            notes.add(Words.capitalised(Words.list(left)) + Words.verb(left, " was", " were")
                    + " not asked for, so a process may still wait for ever.");
        } else if (verdicts.containsKey(Property.STARVATION_FREEDOM)) {
            neverTrying();
        } else if (program.heap().isEndless()) {
            notes.add(
                    "Some thread loops for ever, so termination is not checked, and a thread may still starve while others go on.");
        } else if (!verdicts.containsKey(Property.TERMINATION)) {
            notes.add(
                    "Liveness is not checked, so a process may still wait for ever while others go on. To check it, mark"
                            + " with 'noncritical;' where a process begins to want something, and with 'critical;' where it has it.");
        }
    }

    private void neverTrying() {
        List<String> unmarked = program.tasks().stream()
                .filter(task -> !task.daemon() && !program.reaches(task, Opcode.NONCRITICAL))
                .map(Task::name)
                .toList();
        if (!unmarked.isEmpty()) {
            notes.add(Words.list(unmarked) + Words.verb(unmarked, " has", " have")
                    + " no 'noncritical', so starvation-freedom says nothing of "
                    + Words.verb(unmarked, "it.", "them."));
        }
    }
}
