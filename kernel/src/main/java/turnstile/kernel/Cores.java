package turnstile.kernel;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Timing;

/** The machine's cores, and the choice of the one that a ready process may take. */
public final class Cores {
    private final Core[] cores;

    Cores(int count, ProcessTable processes, Timing timing) {

        cores = new Core[count];
        for (int number = 0; number < count; number++) {
            cores[number] = new Core(number, processes);
        }
        timing.register(List.of(cores));
    }

    public Core get(int number) {
        return cores[number];
    }

    public int size() {
        return cores.length;
    }

    /** The core that the process has, if any. */
    public @Nullable Core of(Pcb process) {
        Core last = lastOf(process);
        return last != null && process.equals(last.running) ? last : null;
    }

    /** Null if that core has been taken out of the machine. */
    private @Nullable Core lastOf(Pcb process) {
        return process.lastCore < cores.length ? cores[process.lastCore] : null;
    }

    /** The core that a ready process may take now: an idle one or, if the policy preempts, that of a weaker process. */
    @Nullable
    Core claimedBy(Pcb process, Policy policy) {
        if (cores.length == 1) {
            // The usual machine needs no search.
            return beats(process, cores[0], policy) && cores[0].takesInterrupts() ? cores[0] : null;
        }
        Core weakest = weakestFor(process);
        if (weakest == null || !beats(process, weakest, policy)) {
            return null;
        }
        if (!process.task().isBound()) {
            return weakest;
        }
        // Whoever has this process's core but could run elsewhere moves over to the weakest one.
        Core own = cores[process.task().core()];
        Pcb occupant = own.running;
        boolean givesWay = occupant == null || !occupant.task().isBound() || beats(process, own, policy);
        return givesWay && own.takesInterrupts() ? own : null;
    }

    private static boolean beats(Pcb process, Core core, Policy policy) {
        Pcb running = core.running;
        return running == null || (policy.preempts() && process.rank < running.rank);
    }

    /** An idle core, if possible the one where the process ran last; else the core of the lowest running process. */
    private @Nullable Core weakestFor(Pcb process) {
        Core last = lastOf(process);
        if (last != null && last.isIdle()) {
            return last;
        }
        Core weakest = null;
        long weakestRank = 0;
        for (Core core : cores) {
            Pcb running = core.running;
            if (running == null) {
                return core;
            }
            if ((weakest == null || running.rank > weakestRank) && core.takesInterrupts()) {
                weakest = core;
                weakestRank = running.rank;
            }
        }
        return weakest;
    }

    /** A core for the process whatever its rank. The caller knows that there is one. */
    Core anyFor(Pcb process) {
        return notKept(process.task().isBound() ? cores[process.task().core()] : weakestFor(process));
    }

    /** An idle core if there is one, and else any that can be cleared. */
    Core any() {
        return notKept(Arrays.stream(cores).filter(Core::isIdle).findFirst().orElse(null));
    }

    private Core notKept(@Nullable Core preferred) {
        Core core = preferred;
        for (int next = 0; core == null || isKept(core); next++) {
            core = cores[next];
        }
        return core;
    }

    private static boolean isKept(Core core) {
        Pcb running = core.running;
        return running != null && running.keepsCore();
    }
}
