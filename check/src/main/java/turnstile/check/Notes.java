package turnstile.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import turnstile.check.search.Label;
import turnstile.check.search.Limit;
import turnstile.check.search.StateGraph;
import turnstile.hw.Table;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.SystemCall;
import turnstile.isa.Task;
import turnstile.isa.Variable;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.source.Words;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Puts into words what limits a search's verdicts, and what the user can do about it. */
public final class Notes {
    private Notes() {}

    /** Why the search stopped short. */
    public static String onLimit(Limit limit, long states, Machine machine) {
        String stopped =
                String.format(Locale.ROOT, "The search stopped after %,d %s", states, states == 1 ? "state" : "states");
        String smaller = "Try fewer processes or rounds, or a single --property.";
        return switch (limit.kind()) {
            case SATISFIED -> stopped + ", having found a violation of every property.";
            case STATES -> stopped + ", the limit of --max-states. Raise it, or make the program smaller.";
            case TIME -> stopped + ", when its time ran out. Allow more with --timeout, or make the program smaller.";
            case CANCELLED -> stopped + ", because it was interrupted.";
            case MEMORY ->
                stopped + ", because memory ran out. " + smaller + " TURNSTILE_OPTS=-Xmx16g sets the memory.";
            case CHOICES ->
                stopped
                        + ": one step has over a million outcomes or choices. Narrow the range of any(...), or take it out of the loop.";
            case PATIENCE -> stopped + ", having found a violation. Give --max-states or --timeout to search on.";
            case GROWTH ->
                stopped + ": " + grower(limit.word(), machine)
                        + " keeps taking new values, so the search may never end. Bound it"
                        + " with assume or a number of rounds, or give --max-states or --timeout to search on.";
        };
    }

    /** Where a counterexample came from, or else what the hunt covered; empty if it had no part in the result. */
    static Optional<String> onHunt(Search search) {
        List<String> hunted = search.hunted.stream().map(Property::id).toList();
        if (!hunted.isEmpty()) {
            return Optional.of(
                    "The violation of " + Words.list(hunted)
                            + " lies too deep for the search, and was found by a hunt of random runs. There may be a shorter run.");
        }
        return search.hunt.runs() == 0 || !search.found.isEmpty() || !search.verdicts.containsValue(Verdict.UNKNOWN)
                ? Optional.empty()
                : Optional.of(
                        "A hunt of " + Words.grouped(search.hunt.runs()) + " random runs, with "
                                + Words.grouped(search.hunt.steps())
                                + " steps in all, found nothing either, which proves nothing. A hunt does not look for starvation.");
    }

    static String onExceeded(Optional<Failure> cut, Program program) {
        return "A run goes beyond this machine"
                + cut.map(failure -> " at "
                                + Statements.place(
                                        program,
                                        program.code().get(failure.pc()).position()) + ", where " + failure.reason())
                        .orElse("")
                + ". Nothing is known of the rest of that run.";
    }

    private static String grower(int word, Machine machine) {
        Table cells = machine.memory().cells();
        if (machine.program().hasHeap()) {
            return "a variable that steers the program";
        }
        if (word >= cells.base() && word < cells.base() + cells.size()) {
            return machine.program().wordName(word - cells.base());
        }
        for (int pid = 0; pid < machine.processes().size(); pid++) {
            if (word == machine.contexts().base(pid)) {
                return "a local variable of " + machine.program().taskName(pid);
            }
        }
        return "the count of a semaphore";
    }

    /** What makes verdicts hold only within bounds; empty if nothing does. */
    public static List<String> onBounds(StateGraph graph, Machine machine) {
        List<String> notes = new ArrayList<>();
        if (graph.hasSeen(Label.SAMPLED)) {
            notes.add(
                    "Bounded: a random number or the time steers the program, and only a few telling values of it were tried.");
        }
        if (Barging.canBeNoticedBy(machine.program())) {
            notes.add(Barging.NOTE);
        }
        if (graph.hasSeen(Label.CUT) && !graph.hasSeen(Label.EXCEEDED)) {
            notes.add("Bounded: the verdicts cover only the runs in which every assume is true.");
        }
        List<String> rangeless = machine.program().variables().stream()
                .filter(variable -> !variable.bool() && variable.range() == null)
                .map(Variable::name)
                .toList();
        if (machine.options().memory() == MemoryModel.SAFE && !rangeless.isEmpty()) {
            notes.add("Bounded: no range is declared for " + String.join(", ", rangeless)
                    + ", so a garbled read goes only from 0 to the larger of the old value, the new value and 1."
                    + " Declare one as in 'shared int x in 0..3;'.");
        }
        if (canHoldUpAParticularCore(machine)) {
            notes.add("Bounded: a process that may run on any core is never taken to sit, with interrupts off, on the"
                    + " very core that a bound process or an ipi needs. Bind every process to a core to cover that.");
        }
        return notes;
    }

    private static boolean canHoldUpAParticularCore(Machine machine) {
        Program program = machine.program();
        List<Task> processes =
                program.tasks().stream().filter(task -> !task.isHandler()).toList();
        return machine.options().cores() > 1
                && (program.uses(SystemCall.SEND_IPI)
                        || processes.stream().anyMatch(task -> task.core() != Task.ANY_CORE))
                && processes.stream()
                        .filter(task -> task.core() == Task.ANY_CORE)
                        .flatMapToInt(task -> program.reachableFrom(task.entry()).stream())
                        .anyMatch(pc -> program.code().get(pc).opcode == Opcode.CLI);
    }
}
