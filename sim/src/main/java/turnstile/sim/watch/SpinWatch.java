package turnstile.sim.watch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turnstile.hw.Contexts;
import turnstile.isa.Opcode;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
import turnstile.sim.DeadValues;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;

/**
 * Tells spinning from work. A task spins when it comes back to a load with the same live registers and the same value
 * read, having changed nothing in between: that turn of its loop achieved nothing.
 */
public final class SpinWatch implements MachineObserver {
    /** Told of each wasted turn. */
    public interface Listener {
        void spun(int pid, long cycles, int address);
    }

    private static final int MOST_LOADS_IN_TURN = 4096;

    private final Machine machine;
    private final DeadValues dead;
    private final Listener listener;
    private final List<Track> tracks = new ArrayList<>();

    private static final class Track {
        /** For each situation since the task last made progress, how many instructions it had executed then. */
        final Map<Long, Long> seen = new HashMap<>();

        long executed;
        long counted;
        int pc;
    }

    public SpinWatch(Machine machine, Listener listener) {
        this.machine = machine;
        this.dead = new DeadValues(machine.program());
        this.listener = listener;
        machine.program().tasks().forEach(task -> tracks.add(new Track()));
        machine.observeClosely(this);
    }

    @Override
    public void executing(int pid, int pc) {
        tracks.get(pid).executed++;
        tracks.get(pid).pc = pc;
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        Track track = tracks.get(pid);
        Long before = track.seen.put(situation(pid, track.pc, value), track.executed);
        if (before != null) {
            listener.spun(pid, track.executed - Math.max(before, track.counted), address);
            track.counted = track.executed;
        } else if (track.seen.size() > MOST_LOADS_IN_TURN) {
            track.seen.clear();
        }
    }

    private long situation(int pid, int pc, int value) {
        Contexts contexts = machine.contexts();
        long hash = (long) pc << 32 ^ value;
        for (int slot = 0; slot < contexts.slots(); slot++) {
            hash = dead.isLive(pc, slot) ? hash * 0x9E3779B97F4A7C15L + contexts.slot(pid, slot) : hash;
        }
        return hash;
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        if (before != after) {
            progress(pid);
        }
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        progress(pid);
    }

    @Override
    public void marked(int pid, Opcode marker) {
        progress(pid);
    }

    @Override
    public void printed(int pid, String line) {
        progress(pid);
    }

    private void progress(int pid) {
        if (pid != Pcb.NOBODY) {
            tracks.get(pid).seen.clear();
        }
    }
}
