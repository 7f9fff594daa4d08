package turnstile.check;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.hw.Choices;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/** One run of a machine without time, move by move, up to its first violation. */
final class Walk {
    /** A run that ends in a violation of this {@link Label} flag. */
    record Catch(int flag, List<Integer> initialValues, List<Action.Take> moves) {}

    /** In place of a flag: the run has come to the state that it was to reach. */
    static final int ARRIVED = 1 << 30;

    private final MachineModel model;
    private final Moves rules;
    private final List<Move> all;
    private final int[] origin;
    private final int sought;
    private final List<Integer> chosen = new ArrayList<>();
    private final List<Action.Take> taken = new ArrayList<>();
    private final List<Move> allowed = new ArrayList<>();
    private List<Integer> initialValues = List.of();
    private Choices choices = Choices.LOWEST;
    private BooleanSupplier hasArrived = () -> false;
    private final int[] held;
    private final List<Footprint> footprints = new ArrayList<>();

    /** For each process, the number of moves after which its next step has been allowed all the time. */
    private final int[] ready;

    private int lastReady;
    private int found;
    private long steps;

    /** The model is at its start. */
    Walk(MachineModel model, int sought) {
        this.model = model;
        this.sought = sought;
        this.rules = new Moves(model.machine());
        this.all = rules.all();
        this.origin = model.state().snapshot();
        this.held = new int[machine().processes().size()];
        this.ready = new int[held.length];
        machine().observe(new MachineObserver() {
            @Override
            public void calling(int pid, SystemCall call, int object) {
                held[pid] = Math.max(
                        0,
                        held[pid]
                                + (call == SystemCall.DOWN || call == SystemCall.MUTEX_LOCK
                                        ? 1
                                        : call == SystemCall.UP || call == SystemCall.MUTEX_UNLOCK ? -1 : 0));
            }
        });
        model.decideBy((low, high) -> {
            chosen.add(choices.between(low, high));
            return chosen.get(chosen.size() - 1);
        });
    }

    Machine machine() {
        return model.machine();
    }

    /** The moves of all runs so far, with one more for each start. */
    long steps() {
        return steps;
    }

    void start(Choices initial) {
        model.state().restore(origin);
        taken.clear();
        footprints.clear();
        Arrays.fill(held, 0);
        Arrays.fill(ready, 0);
        lastReady = 0;
        chosen.clear();
        choices = initial;
        model.start();
        model.takeFootprint();
        initialValues = List.copyOf(chosen);
        arrive(0);
    }

    /** From now on a run ends as soon as the test is true. */
    void headFor(BooleanSupplier test) {
        hasArrived = test;
    }

    /** Empty once the run is over. */
    List<Move> allowed() {
        return allowed;
    }

    /** Whether the process has taken more locks and permits than it has given back. */
    boolean holdsSomething(int pid) {
        return held[pid] > 0;
    }

    int length() {
        return taken.size();
    }

    /** The words that one of the moves has used, if the model notes them. */
    Footprint footprint(int move) {
        return footprints.get(move);
    }

    /** The last move could have been made in place of any from this one on. */
    int readySince() {
        return lastReady;
    }

    void make(Move move, Choices inner) {
        if (move.kind() == Move.Kind.STEP && machine().stateOf(move.pid()).isRunnable()) {
            countSpinLock(move.pid(), machine().nextInstruction(move.pid()));
        }
        chosen.clear();
        choices = inner;
        int flags = model.fire(model.numberOf(move));
        lastReady = move.kind() == Move.Kind.STEP ? ready[move.pid()] : taken.size();
        taken.add(new Action.Take(move, List.copyOf(chosen)));
        footprints.add(model.takeFootprint());
        if (move.pid() != Pcb.NOBODY) {
            ready[move.pid()] = taken.size();
        }
        arrive(flags);
    }

    /** A spin lock is taken by a read-modify-write, and given back by a plain store of 0. */
    private void countSpinLock(int pid, Instruction next) {
        if (isReadModifyWrite(next)) {
            held[pid]++;
        } else if (next.writesShared() && next.b.equals(Operand.immediate(0))) {
            held[pid] = Math.max(0, held[pid] - 1);
        }
    }

    static boolean isReadModifyWrite(Instruction in) {
        return in.writesShared() && in.opcode != Opcode.MOVE && !in.isHeapAccess();
    }

    private void arrive(int flagsOfMove) {
        steps++;
        allowed.clear();
        int flags = Label.has(flagsOfMove, Label.FAILED | Label.CUT) || !model.hasInvariants()
                ? flagsOfMove
                : flagsOfMove | model.judge();
        if (!Label.has(flags, Label.FAILED | Label.CUT | Label.BROKEN)) {
            boolean owed = false;
            for (Move move : all) {
                if (rules.isAllowed(move)) {
                    allowed.add(move);
                    owed |= rules.isOwed(move);
                } else if (move.kind() == Move.Kind.STEP) {
                    ready[move.pid()] = taken.size() + 1;
                }
            }
            flags |= owed ? 0 : model.judgeQuiet();
        }
        found = hasArrived.getAsBoolean() ? ARRIVED : Integer.lowestOneBit(flags & sought);
        if (found != 0) {
            allowed.clear();
        }
    }

    Optional<Catch> result() {
        return found == 0 ? Optional.empty() : Optional.of(new Catch(found, initialValues, List.copyOf(taken)));
    }

    Catch soFar() {
        return new Catch(ARRIVED, initialValues, List.copyOf(taken));
    }

    /** Makes those of the moves that can still be made. */
    Optional<Catch> repeat(List<Integer> initial, List<Action.Take> moves) {
        start(scripted(initial));
        for (int i = 0; i < moves.size() && !allowed.isEmpty(); i++) {
            if (allowed.contains(moves.get(i).move())) {
                make(moves.get(i).move(), scripted(moves.get(i).choices()));
            }
        }
        return result();
    }

    static Choices scripted(List<Integer> values) {
        Iterator<Integer> script = values.iterator();
        return (low, high) -> script.hasNext() ? Ints.constrainToRange(script.next(), low, high) : low;
    }
}
