package turnstile.check.twins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.SystemCall;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;

/**
 * The edges in which main starts its threads, before any of those has moved. Twins must all exist before one of them runs.
 *
 * <p>That loses no run if main does nothing in between that a thread could notice. So the prologue ends before main's first
 * call on a lock, and the search makes sure that no thread touches a word which main has used since it started that thread.
 */
final class Prologue implements MachineObserver {
    static final int MAIN = 0;

    private static final int MOST_EDGES = 5_000;

    private final List<Integer> started = new ArrayList<>();
    private final List<Footprint> footprints = new ArrayList<>();

    /** For each edge, how many threads had been started before it. */
    private final List<Integer> startedBefore = new ArrayList<>();

    // For each address, how many threads had been started when main last touched it, and when it last wrote it.
    private final Map<Integer, Integer> lastTouched = new HashMap<>();
    private final Map<Integer, Integer> lastWritten = new HashMap<>();

    private final Machine scout;
    private boolean noticeable;
    private boolean chooses;
    private int edges;

    /** Finds out how long it is on an engine, which is of no use afterwards. */
    Prologue(Engine engine) {
        scout = engine.machine();
        scout.observeClosely(this);
        engine.model().decideBy((low, high) -> {
            chooses = true;
            return low;
        });
        engine.model().start();
        while (footprints.size() < MOST_EDGES && goesOn(engine.model())) {
            edges = started.size() > startedBefore.get(footprints.size() - 1) ? footprints.size() : edges;
        }
        for (int edge = 0; edge < edges; edge++) {
            noteAccesses(footprints.get(edge), startedBefore.get(edge));
        }
    }

    private boolean goesOn(Model model) {
        int before = started.size();
        noticeable = false;
        int flags = model.fire(MAIN);
        if (flags == Label.NOT_ALLOWED
                || Label.has(flags, Label.FAILED | Label.CUT)
                || chooses
                || (noticeable && before > 0)) {
            started.subList(before, started.size()).clear();
            return false;
        }
        footprints.add(model.takeFootprint());
        startedBefore.add(before);
        return true;
    }

    private void noteAccesses(Footprint footprint, int threads) {
        for (Footprint.Access access : footprint.accesses()) {
            lastTouched.put(access.word(), threads);
            if (access.writes()) {
                lastWritten.put(access.word(), threads);
            }
        }
    }

    @Override
    public void executing(int pid, int pc) {
        Instruction in = scout.program().code().get(pc);
        if (in.isCall(SystemCall.SPAWN)) {
            started.add(Trial.processNamedBy(in, scout, pid));
        } else {
            noticeable |= in.opcode == Opcode.HALT || Trial.concernsOthers(in);
        }
    }

    /** The pids, in the order of their start. */
    List<Integer> started() {
        return started;
    }

    int edges() {
        return edges;
    }

    /** Takes a freshly booted model to the end of the prologue. */
    void runOn(Model model) {
        model.start();
        for (int edge = 0; edge < edges; edge++) {
            model.fire(MAIN);
            model.takeFootprint();
        }
    }

    /** Whether it could have made a difference if the thread had made these accesses before the prologue was over. */
    boolean conflictsWith(int pid, Footprint footprint) {
        int place = started.indexOf(pid);
        return place >= 0
                && footprint.accesses().stream()
                        .anyMatch(access ->
                                (access.writes() ? lastTouched : lastWritten).getOrDefault(access.word(), 0) > place);
    }
}
