package turnstile.check.twins;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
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

    private final Machine scout;
    private final UnracedAccesses unraced;

    /** By the pids in the order of their start: what main has used since then. */
    private final Map<Integer, Uses> usedSince = new LinkedHashMap<>();

    private int edges;

    // These describe the edge in progress.
    private int starts = Pcb.NOBODY;
    private boolean noticeable;
    private boolean chooses;

    /** Finds out how long it is on an engine, which is of no use afterwards. */
    Prologue(Engine engine) {
        scout = engine.machine();
        unraced = new UnracedAccesses(scout);
        scout.state().watch(unraced::touching);
        scout.observeClosely(this);
        engine.model().decideBy((low, high) -> {
            chooses = true;
            return low;
        });
        engine.model().start();
        Uses sinceLastStart = new Uses();
        for (int edge = 1; edge <= MOST_EDGES && makeEdge(engine.model()); edge++) {
            Footprint footprint = engine.model().takeFootprint();
            sinceLastStart.addAll(withPlain(footprint, unraced.take(footprint)));
            if (starts != Pcb.NOBODY) {
                for (Uses uses : usedSince.values()) {
                    uses.addAll(sinceLastStart);
                }
                usedSince.put(starts, new Uses());
                sinceLastStart = new Uses();
                edges = edge;
            }
        }
    }

    /** False if the edge cannot be part of the prologue. */
    private boolean makeEdge(Model model) {
        starts = Pcb.NOBODY;
        noticeable = false;
        int flags = model.fire(MAIN);
        return flags != Label.NOT_ALLOWED
                && !Label.has(flags, Label.FAILED | Label.CUT)
                && !chooses
                && (!noticeable || usedSince.isEmpty());
    }

    @Override
    public void executing(int pid, int pc) {
        Instruction in = scout.program().code().get(pc);
        if (in.isCall(SystemCall.SPAWN) && starts == Pcb.NOBODY) {
            starts = Trial.processNamedBy(in, scout, pid);
        } else {

            noticeable |= in.opcode == Opcode.HALT || Trial.concernsOthers(in);
        }
    }

    private Uses withPlain(Footprint footprint, Uses others) {
        Uses all = new Uses();
        all.addAll(others);
        footprint.accesses().forEach(access -> all.add(access, scout.memory().cells()));
        return all;
    }

    /** The pids, in the order of their start. */
    List<Integer> started() {
        return List.copyOf(usedSince.keySet());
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

    /** Whether it could have made a difference if the thread had made this edge before the prologue was over. */
    boolean conflictsWith(Trial trial) {
        Uses later = usedSince.get(trial.pid);
        return later != null && withPlain(trial.footprint, trial.unraced).conflictsWith(later);
    }
}
