package turnstile.check;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.reduce.Shortcuts;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.check.search.Reduction;
import turnstile.check.search.Route;
import turnstile.check.search.Run;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.StateGraph;
import turnstile.check.search.Symmetry;
import turnstile.check.search.Transition;
import turnstile.check.steps.JoinedSteps;
import turnstile.hw.Choices;
import turnstile.hw.Contexts;
import turnstile.hw.SparseWords;
import turnstile.hw.State;
import turnstile.isa.Opcode;
import turnstile.isa.SystemCall;
import turnstile.isa.options.Scheduling;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.ProcessTable;
import turnstile.sim.Action;
import turnstile.sim.Claims;
import turnstile.sim.DeadValues;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Move;
import turnstile.sim.Moves;
import turnstile.sim.verdict.Finding;

/** The real machine and kernel as a transition system for the search. It adds no semantics of its own. */
public final class MachineModel implements Model {
    /** An edge of compiled Java or C is many steps, and each state has a hundred slots for threads. */
    private static final int COST_OF_COMPILED_STATE = 30;

    private final Machine machine;
    private final Contexts contexts;
    private final Moves moves;
    private final List<Move> all;
    private final boolean fresh;
    private final SearchSettings settings;
    private final Shortcuts shortcuts;
    private final JoinedSteps steps;
    private final SparseWords origin;
    private final @Nullable DeadValues deadValues;
    private final IntConsumer blankStaleWords;
    /** The flags that the markers passed in the current move have earned. */
    private int marks;

    private boolean forks;
    private @Nullable Footprints footprints;

    /**
     * Takes an untimed machine for its own use.
     *
     * @param fresh whether it has just booted, so that its initial values are still open
     */
    public MachineModel(Machine machine, boolean fresh, SearchSettings settings) {
        this(machine, fresh, settings, Shortcuts.none());
    }

    public MachineModel(Machine machine, boolean fresh, SearchSettings settings, Shortcuts shortcuts) {
        this.machine = machine;
        this.contexts = machine.contexts();
        this.moves = new Moves(machine);
        this.all = moves.all();
        this.fresh = fresh;
        this.settings = settings;
        this.shortcuts = shortcuts;
        this.steps = new JoinedSteps(machine, moves, shortcuts);
        this.origin = new SparseWords(machine.state());
        this.deadValues = settings.uses(Reduction.DEAD_VALUES)
                ? new DeadValues(machine.program(), shortcuts.idle().all())
                : null;
        this.blankStaleWords = shortcuts.stale().blanker(machine);
        machine.memory().freeze(shortcuts.idle().all(), shortcuts.idle().counters());
        moves.stepper().setFolding(settings.uses(Reduction.FOLDING));
        machine.observe(new MachineObserver() {
            @Override
            public void marked(int pid, Opcode marker) {
                marks |= flagsOf(marker);
            }
        });
    }

    /** Only for tests given to {@link StateGraph#where}, and for observers: its words are unpacked on demand. */
    public Machine machine() {
        return machine;
    }

    /** Lets other threads have machines of their own. The observers of this one then miss some steps. */
    void allowForks() {
        forks = true;
    }

    @Override
    public Optional<Model> fork() {
        return forks ? Optional.of(atStart()) : Optional.empty();
    }

    private MachineModel atStart() {
        Machine own = Machine.untimed(machine.program(), machine.options());
        origin.copyTo(own.state());
        MachineModel copy = new MachineModel(own, fresh, settings, shortcuts);
        if (footprints != null) {
            copy.noteFootprints();
        }
        return copy;
    }

    @Override
    public Optional<Symmetry> symmetry() {
        return shortcuts.symmetry();
    }

    /** The listener hears of each single move that an edge is made of. */
    void tell(Consumer<Move> listener) {
        steps.tell(listener);
    }

    public Counterexample counterexample(Finding finding, Run run) {
        return shortcuts.joinsSteps()
                ? new Retracing(atStart()).of(finding, run)
                : new Counterexample(
                        finding, run.leadIn().initialChoices(), actions(run.leadIn()), actions(run.cycle()));
    }

    /** Lets the search see races. */
    public void noteFootprints() {
        footprints = new Footprints(machine, shortcuts.stretches(), steps::guard);
    }

    @Override
    public Footprint takeFootprint() {
        return footprints == null ? Footprint.NONE : footprints.take();
    }

    public int numberOf(Move move) {
        return all.indexOf(move);
    }

    public Move moveOf(int label) {
        return all.get(Label.move(label));
    }

    public List<Action> actions(List<Transition> transitions) {
        return transitions.stream()
                .<Action>map(step -> new Action.Take(moveOf(step.label()), step.choices()))
                .toList();
    }

    /** The actions that lead a simulation along a route from the start of the search. */
    public List<Action> actions(Route route) {
        return Stream.concat(Stream.of(new Action.Settle()), actions(route.steps()).stream())
                .toList();
    }

    @Override
    public State state() {
        return machine.state();
    }

    @Override
    public void decideBy(Choices choices) {
        machine.decideBy(choices);
    }

    /** A task's context is one value. Its process state joins it if no other task's step ever looks at that. */
    @Override
    public List<int[]> groups() {
        boolean stateIsPrivate = machine.program().objects().isEmpty()
                && machine.options().scheduler() == Scheduling.ANY
                && machine.options().crashes() == 0
                && !machine.program().hasHandlers()
                && !machine.program().uses(SystemCall.SPAWN)
                && !machine.program().uses(SystemCall.JOIN);
        List<int[]> groups = new ArrayList<>();
        for (int pid = 0; pid < machine.processes().size(); pid++) {
            int[] words = machine.privateWords(pid);
            groups.add(
                    stateIsPrivate
                            ? Ints.concat(words, new int[] {machine.process(pid).stateWord()})
                            : words);
        }
        return groups;
    }

    @Override
    public int[] scratch() {
        int base = contexts.base(Contexts.MONITOR);
        return IntStream.range(base, base + contexts.width()).toArray();
    }

    @Override
    public void start() {
        boot();
        joinFirstSteps();
    }

    void boot() {
        if (fresh) {
            machine.memory().chooseInitialValues();
            moves.stepper().settle();
        }
    }

    void joinFirstSteps() {
        for (int pid = 0; pid < machine.processes().size(); pid++) {
            steps.joinFirstStep(pid);
            blankStaleWords.accept(pid);
            forgetDeadValues(Move.step(pid));
        }
    }

    @Override
    public int costOfState() {
        return machine.program().hasHeap() ? COST_OF_COMPILED_STATE : 1;
    }

    @Override
    public int moveCount() {
        return all.size();
    }

    @Override
    public int fire(int number) {
        Move move = all.get(number);
        if (!moves.isAllowed(move)) {
            return Label.NOT_ALLOWED;
        }

        marks = (moves.isOwed(move) ? Label.OWED : 0) | (move.kind().isMishap() ? Label.MISHAP : 0);
        int flags = steps.make(move);
        if (move.kind() == Move.Kind.STEP) {
            blankStaleWords.accept(move.pid());
        }
        if (!Label.has(flags, Label.FAILED | Label.CUT)) {
            forgetDeadValues(move);
        }
        return marks | flags;
    }

    private void forgetDeadValues(Move move) {
        if (deadValues != null && move.kind() == Move.Kind.STEP) {
            deadValues.clear(contexts, move.pid());
        } else if (deadValues != null && move.kind() == Move.Kind.CRASH) {
            contexts.reset(move.pid(), machine.process(move.pid()).task().entry());
        }
    }

    private static int flagsOf(Opcode marker) {
        return switch (marker) {
            case CRITICAL -> Label.ENTERED;
            case DOORWAY -> Label.DOORWAY_BEGUN;
            case ENDDOORWAY -> Label.DOORWAY_DONE;
            default -> 0;
        };
    }

    /** An interrupt must be taken, but nothing says on whom it lands. */
    @Override
    public int fairnessClass(int number) {
        Move move = all.get(number);
        return move.kind() == Move.Kind.INTERRUPT ? number - (move.victim() - Pcb.NOBODY) : number;
    }

    @Override
    public boolean hasInvariants() {
        return Claims.hasInvariants(machine.program());
    }

    @Override
    public int judge() {
        return Claims.checkInvariants(machine) != null ? Label.BROKEN : 0;
    }

    @Override
    public int judgeQuiet() {
        ProcessTable processes = machine.processes();
        if (processes.count(ProcessState.NONCRITICAL) > 0) {
            return 0;
        }
        if (processes.workRemains()) {
            return Label.ALL_ASLEEP;
        }
        return processes.allFinished() && Claims.checkFinals(machine) != null ? Label.FINAL_FALSE : 0;
    }
}
