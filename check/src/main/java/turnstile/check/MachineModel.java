package turnstile.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.check.search.Reduction;
import turnstile.check.search.Route;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.Transition;
import turnstile.hw.Choices;
import turnstile.hw.Contexts;
import turnstile.hw.State;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Operand;
import turnstile.kernel.Claims;
import turnstile.kernel.Failure;
import turnstile.kernel.Kernel;
import turnstile.kernel.KernelObserver;
import turnstile.kernel.Move;
import turnstile.kernel.Moves;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.Scheduling;
import turnstile.kernel.Status;
import turnstile.kernel.timed.Action;

/** The real machine and kernel as a transition system for the search. It adds no semantics of its own. */
public final class MachineModel implements Model {
    private final Kernel kernel;
    private final Contexts contexts;
    private final Moves moves;
    private final List<Move> all;
    private final boolean fresh;
    private final @Nullable DeadValues deadValues;
    /** The flags that the markers passed in the current move have earned. */
    private int marks;

    private @Nullable RegionSteps regionSteps;

    /**
     * Takes the kernel for its own use.
     *
     * @param fresh whether it has just booted, so that its initial values are still open
     */
    public MachineModel(Kernel kernel, boolean fresh, SearchSettings settings) {
        this.kernel = kernel;
        this.contexts = kernel.hardware().contexts();
        this.moves = new Moves(kernel);
        this.all = moves.all();
        this.fresh = fresh;
        this.deadValues = settings.uses(Reduction.DEAD_VALUES) ? new DeadValues(kernel.program()) : null;
        moves.stepper().setFolding(settings.uses(Reduction.FOLDING));
        kernel.observe(new KernelObserver() {
            @Override
            public void marked(int pid, Opcode marker) {
                marks |= flagsOf(marker);
            }
        });
    }

    /** Only for tests given to {@link StateGraph#where}, and for observers: its words are unpacked on demand. */
    public Kernel kernel() {
        return kernel;
    }

    /** Switches on {@link RegionSteps}. An edge is then no single move, so the graph gives verdicts but no runs. */
    void joinRegionSteps() {
        regionSteps = new RegionSteps(kernel, moves);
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
        return kernel.hardware().state();
    }

    @Override
    public void decideBy(Choices choices) {
        kernel.hardware().decideBy(choices);
    }

    /** A task's context is one value. Its status joins it if no other task's step ever looks at that. */
    @Override
    public List<int[]> groups() {
        boolean statusIsPrivate = kernel.program().objects().isEmpty()
                && kernel.options().scheduler() == Scheduling.ANY
                && kernel.options().crashes() == 0
                && !kernel.handlers().exist();
        List<int[]> groups = new ArrayList<>();
        for (int pid = 0; pid < kernel.processes().size(); pid++) {
            int[] words = Arrays.copyOf(bankOf(pid), contexts.width() + (statusIsPrivate ? 1 : 0));
            if (statusIsPrivate) {
                words[contexts.width()] = kernel.processes().statusIndex(pid);
            }
            groups.add(words);
        }
        return groups;
    }

    @Override
    public int[] scratch() {
        return bankOf(Contexts.MONITOR);
    }

    private int[] bankOf(int pid) {
        int[] words = new int[contexts.width()];
        Arrays.setAll(words, i -> contexts.base(pid) + i);
        return words;
    }

    @Override
    public void start() {
        if (fresh) {
            kernel.hardware().memory().chooseInitialValues();
            moves.stepper().settle();
        }
        for (int pid = 0; pid < kernel.processes().size(); pid++) {
            if (regionSteps != null) {
                regionSteps.leaveNoncritical(pid);
            }
            forgetDeadValues(Move.step(pid));
        }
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
        boolean mishap = move.kind() == Move.Kind.CRASH || move.kind() == Move.Kind.SPURIOUS;
        boolean outside = move.kind() == Move.Kind.STEP && !kernel.regions().isInside(move.pid());
        marks = (moves.isOwed(move) ? Label.OWED : 0) | (mishap ? Label.MISHAP : 0);
        Failure failure =
                regionSteps != null && move.kind() == Move.Kind.STEP ? regionSteps.step(move.pid()) : moves.make(move);
        if (failure != null) {
            return marks | (failure.isViolation() ? Label.FAILED : Label.CUT);
        }
        forgetDeadValues(move);
        return marks | (outside && isAccess(moves.stepper().lastStep()) ? Label.ACCESS : 0);
    }

    private void forgetDeadValues(Move move) {
        if (deadValues != null && move.kind() == Move.Kind.STEP) {
            deadValues.clear(contexts, move.pid());
        } else if (deadValues != null && move.kind() == Move.Kind.CRASH) {
            int region = contexts.kernelWord(move.pid());
            contexts.reset(move.pid(), 0);
            contexts.setKernelWord(move.pid(), region);
        }
    }

    private int flagsOf(Opcode marker) {
        return switch (marker) {
            case CRITICAL -> Label.ENTERED | (kernel.regions().inside() > 1 ? Label.COLLIDED : 0);
            case DOORWAY -> Label.DOORWAY_BEGUN;
            case ENDDOORWAY -> Label.DOORWAY_DONE;
            default -> 0;
        };
    }

    private boolean isAccess(int pc) {
        if (pc < 0) {
            return false;
        }
        Instruction in = kernel.program().code().get(pc);
        return in.opcode == Opcode.ATOMIC || isCommon(in.a) || isCommon(in.b) || isCommon(in.c);
    }

    private static boolean isCommon(Operand operand) {
        return operand.isShared() || operand.kind() == Operand.Kind.OBJECT;
    }

    /** An interrupt must be taken, but nothing says on whom it lands. */
    @Override
    public int fairnessClass(int number) {
        Move move = all.get(number);
        return move.kind() == Move.Kind.INTERRUPT ? number - (move.victim() - Kernel.NOBODY) : number;
    }

    @Override
    public boolean hasInvariants() {
        return Claims.hasInvariants(kernel.program());
    }

    @Override
    public int judge() {
        return Claims.checkInvariants(kernel) != null ? Label.BROKEN : 0;
    }

    @Override
    public int judgeQuiet() {
        ProcessTable processes = kernel.processes();
        if (processes.count(Status.NONCRITICAL) > 0) {
            return 0;
        }
        if (processes.workRemains()) {
            return Label.STUCK;
        }
        return processes.allFinished() && Claims.checkFinals(kernel) != null ? Label.FINAL_FALSE : 0;
    }
}
