package turnstile.check.twins;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.hw.Choices;
import turnstile.hw.State;
import turnstile.hw.Table;
import turnstile.isa.Instruction;
import turnstile.isa.SystemCall;
import turnstile.isa.source.InputException;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;

/**
 * Tries an edge on a real machine of its own, and leaves the state of the {@link TwinModel} as it is. Each word is fetched from
 * there when it is first touched, with the threads renamed from their seats to their pids.
 */
final class Rehearsal implements State.Watcher, MachineObserver, Choices {
    private final Twins twins;
    private final Layout layout;
    private final State source;
    private final Seats seats;
    private final Machine machine;
    private final Model model;
    private final UnracedAccesses unraced;

    // These describe the trial in progress.
    private Trial trial = new Trial(Pcb.NOBODY);
    private Seating seating;
    private @Nullable Version version;
    private Choices choices = Choices.LOWEST;
    private boolean collecting;
    private final BitSet isFetched = new BitSet();

    /** Pairs of a word and the value that it had. */
    private int[] fetched = new int[256];

    private int fetchedLength;

    Rehearsal(Twins twins, State source, Seats seats, Engine engine) {
        this.twins = twins;
        this.layout = twins.layout;
        this.source = source;
        this.seats = seats;
        this.machine = engine.machine();
        this.model = engine.model();
        this.unraced = new UnracedAccesses(machine);
        this.seating = seats.seating();
        // With a bit beyond all words, clearing one never makes the set look for its new end.
        isFetched.set(layout.size());
        machine.state().watch(this);
        machine.observeClosely(this);
        machine.heap().markBy(this::liveObjects);
        model.decideBy(this);
    }

    /** For a seat whose thread has a name. */
    Trial ofNamed(int move, int seat, Choices decider) {
        return run(move, seat, seats.seating(), null, decider);
    }

    /** For a seat whose thread has none, supposing that it is this pid. */
    Trial as(int pid, Version own, int move, int seat, Choices decider) {
        return run(move, seat, Seating.supposing(seat, pid, layout.processes()), own, decider);
    }

    private Trial run(int move, int seat, Seating newSeating, @Nullable Version own, Choices decider) {
        seating = newSeating;
        version = own;
        choices = decider;
        trial = new Trial(seating.pidAt[seat]);
        try {
            trial.flags = model.fire(move - seat + trial.pid);
        } catch (InputException unsupported) {
            // It counts only if a real thread gets there.
            if (version == null && !trial.isVoid()) {
                throw unsupported;
            }
            need(trial.pid);
        } finally {
            trial.footprint = model.takeFootprint();
            trial.unraced = unraced.take(trial.footprint);
            noteChanges();
        }
        trial.conflictsWithPrologue |= twins.prologue.conflictsWith(trial);
        if (trial.pid != Prologue.MAIN) {
            twins.postponements.madeByOther(trial);
        }
        return trial;
    }

    private void noteChanges() {
        for (int i = 0; i < fetchedLength; i += 2) {
            int word = fetched[i];
            int value = machine.state().peek(word);
            isFetched.clear(word);
            if (value != fetched[i + 1] && isInVersion(word)) {
                trial.ownChanges.put(word, value);
                trial.flags |= layout.isMemory(word) ? Label.CHANGED : 0;
            } else if (value != fetched[i + 1]) {
                needReadersOf(word);
                trial.changes.put(
                        layout.renamedWord(word, seating.seatOf), layout.renamedValue(word, value, seating.seatOf));
            }
        }
        fetchedLength = 0;
    }

    private boolean isInVersion(int word) {
        return version != null && twins.ownerOf(word) == trial.pid;
    }

    private void need(int pid) {
        trial.needs = trial.isVoid() ? trial.needs : pid;
    }

    private void needReadersOf(int word) {
        for (int reader : twins.readersOf(word)) {
            if (seating.isUndecided(reader)) {
                need(reader);
            }
        }
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        needReadersOf(layout.wordAt(address));
    }

    @Override
    public void touching(int word) {
        int owner = twins.ownerOf(word);
        if (owner != Pcb.NOBODY && seating.isUndecided(owner) && !collecting) {
            need(owner);
        }
        if (!isFetched.get(word)) {
            // A core works on its registers without telling anybody.
            Table banks = machine.contexts().table();
            int first = banks.contains(word) ? word - (word - banks.base()) % banks.columns() : word;
            for (int i = 0; i < (banks.contains(word) ? banks.columns() : 1); i++) {
                fetch(first + i);
            }
        }
        unraced.touching(word);
    }

    private void fetch(int word) {
        int value = version != null && isInVersion(word) ? version.get(word, twins.origin.words) : fromSource(word);
        machine.state().poke(word, value);
        isFetched.set(word);
        if (fetchedLength == fetched.length) {
            fetched = Arrays.copyOf(fetched, 2 * fetchedLength);
        }
        fetched[fetchedLength++] = word;
        fetched[fetchedLength++] = value;
    }

    /** The control blocks of others are no input: only the kernel reads them, and it treats all threads alike. */
    private int fromSource(int word) {
        int value = source.read(layout.renamedWord(word, seating.seatOf));
        int row = layout.rowOf(word);
        if (version != null && (row == Pcb.NOBODY || row == trial.pid)) {
            trial.inputs.put(word, Trial.input(layout, word, value, seating.seatOf[trial.pid]));
        }
        return layout.renamedValue(word, value, seating.pidAt);
    }

    /** Nobody else can refer to what a thread without a name has allocated: its twins would have written other addresses. */
    private Set<Integer> liveObjects(int arena) {
        if (version != null) {
            if (arena != trial.pid) {
                need(trial.pid);
            }
            return machine.heap()
                    .liveInArena(trial.pid, twins.memoryOf(trial.pid).map(machine.state()::read));
        }
        collecting = true;
        Set<Integer> alive = machine.heap().liveObjects(seats.references());
        collecting = false;
        return alive;
    }

    @Override
    public void executing(int pid, int pc) {
        Instruction in = machine.program().code().get(pc);
        if (!Trial.concernsOthers(in)) {
            return;
        }
        int named = Trial.processNamedBy(in, machine, pid);
        if (named != Pcb.NOBODY && !trial.isVoid() && (version != null || seating.isUndecided(named))) {
            // A daemon that sleeps for good is no deadlock unless main is seen to wait for it.
            trial.onlyJoins = in.isCall(SystemCall.JOIN)
                    && trial.dialogue.isEmpty()
                    && !machine.process(named).task().daemon();
            need(named);
        }
        // Its child would have had another pid if it had come before those of the prologue.
        trial.conflictsWithPrologue |= in.isCall(SystemCall.SPAWN) && pid != Prologue.MAIN;
        trial.dialogue.add(in.a.value());
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        trial.dialogue.add(object);
    }

    @Override
    public void inspected(int pid, SystemCall call, int object, int value) {
        Collections.addAll(trial.dialogue, object, value);
    }

    @Override
    public int between(int low, int high) {
        int answer = trial.isVoid() ? low : choices.between(low, high);
        Collections.addAll(trial.dialogue, low, high, answer);
        trial.answers.add(answer);
        return answer;
    }

    /** The choice is among seats, so that it means the same under every seating. */
    @Override
    public int process(List<Integer> pids) {
        List<Integer> candidates =
                pids.stream().map(pid -> seating.seatOf[pid]).sorted().toList();
        int seat = trial.isVoid() ? candidates.get(0) : choices.process(candidates);
        trial.answers.add(seat);
        return seating.pidAt[seat];
    }
}
