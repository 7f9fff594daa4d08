package turnstile.kernel.timed;

import java.util.List;
import java.util.function.IntPredicate;
import turnstile.hw.Timer;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Task;
import turnstile.kernel.Kernel;
import turnstile.kernel.Status;

/** Gives cores to ready processes as the {@link Policy} ranks them, and takes them away again. */
final class Scheduler {
    private static final int NO_CORE = -1;

    private final Simulation simulation;
    private final Kernel kernel;
    private final Timing timing;
    private final Policy policy;
    private final ReadyQueue ready;
    private final int[] boundCores;
    private final IntPredicate hasCore = this::hasCore;

    Scheduler(Simulation simulation, Kernel kernel, Timing timing) {
        this.simulation = simulation;
        this.kernel = kernel;
        this.timing = timing;
        this.policy = Policies.of(kernel, timing);
        this.boundCores = kernel.program().tasks().stream().mapToInt(Task::core).toArray();
        this.ready = new ReadyQueue(kernel.program(), timing);
    }

    /** Builds the ready queue from the process table, keeping the ranks and turns that the timing holds. */
    void rebuild() {
        ready.clear();
        for (int pid = 0; pid < kernel.processes().size(); pid++) {
            if (kernel.processes().status(pid) == Status.READY && coreOf(pid) == NO_CORE) {
                if (timing.ticket[pid] == 0) {
                    enqueue(pid);
                } else {
                    ready.putBack(pid, timing.rank[pid]);
                }
            }
        }
    }

    void rankAgain() {
        for (int pid = 0; pid < kernel.processes().size(); pid++) {
            rankAgain(pid);
        }
    }

    private void rankAgain(int pid) {
        long rank = policy.rank(pid, simulation.now());
        if (ready.contains(pid)) {
            ready.remove(pid);
            ready.putBack(pid, rank);
        } else {
            timing.rank[pid] = rank;
        }
    }

    List<Integer> readyQueue() {
        return ready.inOrder();
    }

    int coreOf(int pid) {
        int core = timing.lastCore[pid];
        return core < timing.running.length && timing.running[core] == pid ? core : NO_CORE;
    }

    void statusChanged(int pid, Status from, Status to) {
        if (from == Status.READY) {
            ready.remove(pid);
            // A process that dies with interrupts off takes its core with it.
            if (coreOf(pid) != NO_CORE
                    && !(to == Status.CRASHED && kernel.processes().keepsCore(pid))) {
                vacate(coreOf(pid), to == Status.INTERRUPTED || to == Status.IDLE);
            }
        } else if (from == Status.INTERRUPTED && to == Status.READY) {
            seat(timing.lastCore[pid], pid);
        } else if (to == Status.READY && from != Status.IDLE) {
            enqueue(pid);
            if (!hasCore(pid)) {
                return;
            }
            timing.activeCore = simulation.kernelCore();
        }
        simulation.attend();
    }

    void priorityChanged(int pid) {
        rankAgain(pid);
        simulation.attend();
    }

    void yielded(int pid) {
        preempt(coreOf(pid));
    }

    /** The timer has interrupted the core. */
    void sliceUsedUp(int core) {
        int pid = timing.running[core];
        if (pid != Kernel.NOBODY) {
            if (policy.sliceUsedUp(pid, simulation.now())) {
                rankAgain();
            }
            preempt(core);
        }
    }

    /** Hands out cores until no ready process has a claim to one. */
    void schedule() {
        for (int pid = ready.best(hasCore); pid != Kernel.NOBODY; pid = ready.best(hasCore)) {
            int core = coreFor(pid);
            if (timing.running[core] != Kernel.NOBODY && core != timing.activeCore) {
                simulation.interrupts().reschedule(core);
            }
            dispatch(core, pid, kernel.options().switchCost());
        }
    }

    private boolean hasCore(int pid) {

        return coreFor(pid) != NO_CORE;
    }

    /** The core that the process may take now, or {@link #NO_CORE}. */
    private int coreFor(int pid) {
        if (timing.running.length == 1) {
            // The usual machine needs no search.
            return beats(pid, timing.running[0]) && isPreemptible(0) ? 0 : NO_CORE;
        }
        int weakest = weakestCore(pid);
        if (weakest == NO_CORE || !beats(pid, timing.running[weakest])) {
            return NO_CORE;
        }
        int own = boundCore(pid);
        if (own == Task.ANY_CORE) {
            return weakest;
        }
        // Whoever has this process's core but could run elsewhere moves over to the weakest one.
        int occupant = timing.running[own];
        boolean givesWay = beats(pid, occupant) || boundCore(occupant) == Task.ANY_CORE;
        return givesWay && isPreemptible(own) ? own : NO_CORE;
    }

    /** An idle core, if possible the one where the process ran last; else the core of the lowest running process. */
    private int weakestCore(int pid) {
        int last = timing.lastCore[pid];
        if (last < timing.running.length && timing.running[last] == Kernel.NOBODY) {
            return last;
        }
        int weakest = NO_CORE;
        for (int core = 0; core < timing.running.length; core++) {
            int running = timing.running[core];
            if (running == Kernel.NOBODY) {
                return core;
            }
            if ((weakest == NO_CORE || timing.rank[running] > timing.rank[timing.running[weakest]])
                    && isPreemptible(core)) {
                weakest = core;
            }
        }
        return weakest;
    }

    private boolean beats(int pid, int running) {
        return running == Kernel.NOBODY || (policy.preempts() && timing.rank[pid] < timing.rank[running]);
    }

    boolean isPreemptible(int core) {
        int pid = timing.running[core];
        return pid == Kernel.NOBODY || !kernel.hardware().contexts().interruptsOff(pid);
    }

    private int boundCore(int pid) {
        return boundCores[pid];
    }

    /** For someone who plays the scheduler: puts a ready process on a core whatever its rank, and returns the core. */
    int force(int pid) {
        if (coreOf(pid) == NO_CORE) {
            dispatch(anyCore(boundCore(pid) != Task.ANY_CORE ? boundCore(pid) : weakestCore(pid)), pid, 0);
        }
        return coreOf(pid);
    }

    /** Clears some core of its process, preferring one that is idle. */
    int clearSomeCore() {
        int idle = 0;
        while (idle < timing.running.length && timing.running[idle] != Kernel.NOBODY) {
            idle++;
        }
        int core = anyCore(idle < timing.running.length ? idle : NO_CORE);
        preempt(core);
        return core;
    }

    /** The preferred core unless a task keeps it, else the first that none keeps. The caller knows there is one. */
    private int anyCore(int preferred) {
        int core = preferred;
        for (int next = 0; core == NO_CORE || isKept(core); next++) {
            core = next;
        }
        return core;
    }

    private boolean isKept(int core) {
        return timing.running[core] != Kernel.NOBODY && kernel.processes().keepsCore(timing.running[core]);
    }

    /** The context switch. */
    private void dispatch(int core, int pid, int switchCost) {
        preempt(core);
        ready.remove(pid);
        boolean switches = timing.ranLast[core] != pid && timing.ranLast[core] != Kernel.NOBODY;
        timing.ranLast[core] = pid;
        timing.switchingUntil[core] = simulation.now() + (switches ? switchCost : 0);
        long slice = (long) policy.quanta(pid) * simulation.nextQuantum();
        timing.timer.arm(core, slice == 0 ? Timer.NEVER : timing.switchingUntil[core] + slice);
        seat(core, pid);
    }

    void seat(int core, int pid) {
        timing.running[core] = pid;
        timing.lastCore[pid] = core;
        kernel.events().dispatched(core, pid);
        simulation.attend();
    }

    private void preempt(int core) {
        int pid = timing.running[core];
        if (pid != Kernel.NOBODY) {
            vacate(core, false);
            enqueue(pid);
            simulation.attend();
        }
    }

    /** Takes the task off the core. The slice goes on around a handler, which only borrows the core. */
    private void vacate(int core, boolean sliceGoesOn) {
        timing.running[core] = Kernel.NOBODY;
        if (!sliceGoesOn) {
            timing.timer.arm(core, Timer.NEVER);
            kernel.hardware().interrupts().acknowledge(core, Interrupt.TIMER);
        }
        kernel.events().dispatched(core, Kernel.NOBODY);
    }

    private void enqueue(int pid) {
        ready.add(pid, policy.rank(pid, simulation.now()));
    }
}
