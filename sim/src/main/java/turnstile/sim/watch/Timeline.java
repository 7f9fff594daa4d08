package turnstile.sim.watch;

import java.util.Arrays;
import turnstile.isa.source.Limits;
import turnstile.kernel.Pcb;
import turnstile.kernel.SwitchIn;
import turnstile.kernel.SwitchOut;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;

/** Which task had which core when. It keeps a fixed number of samples, which move apart as the run grows. */
public final class Timeline implements MachineObserver {
    private static final int SAMPLES = 2048;

    private final int[][] samples = new int[Limits.CORES][SAMPLES];
    private final int[] running = new int[Limits.CORES];
    private Simulation simulation;
    private int cores;
    private long spacing = 1;
    private int filled;

    public Timeline(Simulation simulation) {
        this.simulation = simulation;
        Arrays.stream(samples).forEach(row -> Arrays.fill(row, Pcb.NOBODY));
        Arrays.fill(running, Pcb.NOBODY);
        follow(simulation);
    }

    /** Goes on in the simulation that has taken the place of the last one. */
    public void follow(Simulation next) {
        catchUp();
        simulation = next;
        cores = Math.max(cores, next.machine().options().cores());
        Arrays.setAll(running, core -> core < next.machine().options().cores() ? next.running(core) : Pcb.NOBODY);
        next.machine().observe(this);
    }

    @Override
    public void switchedOut(int core, int pid, SwitchOut why) {
        put(core, Pcb.NOBODY);
    }

    @Override
    public void switchedIn(int core, int pid, SwitchIn why) {
        put(core, pid);
    }

    private void put(int core, int pid) {
        // The instruction that gives up a core still has it for its own cycle.
        catchUp(simulation.isExecuting() ? 1 : 0);
        running[core] = pid;
    }

    public Machine machine() {
        return simulation.machine();
    }

    public int cores() {
        return cores;
    }

    public long cycles() {
        return simulation.now();
    }

    /** The task on the core at that cycle or shortly before, or {@link Pcb#NOBODY}. */
    public int at(int core, long cycle) {
        catchUp();
        return samples[core][(int) (cycle / spacing)];
    }

    private void catchUp() {
        catchUp(0);
    }

    private void catchUp(int ahead) {
        while (filled * spacing < simulation.now() + ahead) {
            for (int core = 0; core < cores; core++) {
                samples[core][filled] = running[core];
            }
            if (++filled == SAMPLES) {
                thin();
            }
        }
    }

    private void thin() {
        filled /= 2;
        spacing *= 2;
        for (int[] row : samples) {
            for (int i = 0; i < filled; i++) {
                row[i] = row[2 * i];
            }
        }
    }
}
