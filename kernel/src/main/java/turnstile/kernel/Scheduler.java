package turnstile.kernel;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Alarms;
import turnstile.hw.Cpu;
import turnstile.hw.Hardware;
import turnstile.hw.Timing;
import turnstile.isa.options.Options;

/**
 * Moves processes between their states, and gives the cores to those that the {@link Policy} ranks first.
 *
 * <p>On a machine without time the search is the policy: it tries every ready process in turn. There the states change
 * in just the same way, but nobody joins the ready queue and nobody is given a particular core.
 */
public final class Scheduler {
    private final ProcessTable processes;
    private final Cores cores;
    private final Policy policy;
    private final ReadyQueue ready;
    private final Dispatcher dispatcher;
    private final KernelObserver observers;
    private final Hardware hardware;
    private final Cpu cpu;
    private final int quantum;
    private final boolean slicesVary;
    private final Predicate<Pcb> canHaveCore = this::canHaveCore;

    /** The core that last made a process ready. To preempt any other core, it must send an interrupt. */
    private final Timing.Cell wakingCore;

    Scheduler(ProcessTable processes, Cores cores, Hardware hardware, Options options, KernelObserver observers) {
        this.processes = processes;
        this.cores = cores;
        this.hardware = hardware;
        this.cpu = hardware.cpu();
        this.observers = observers;
        this.quantum = options.quantum();
        this.slicesVary = options.seed() != 0;
        this.policy = Policies.of(options, processes, hardware, observers);
        this.ready = new ReadyQueue(processes, hardware.timing());
        this.dispatcher = new Dispatcher(hardware, options.switchCost(), observers);
        this.wakingCore = hardware.timing().allocateCell();
    }

    /**
     * The process cannot go on, and leaves its core. It does so with interrupts off too: that flag stays in its
     * context. The core is then idle until {@link #schedule} finds the next process.
     */
    public void block(Pcb process, ProcessState state) {
        stopKeepingCore(process);
        stop(process, state);
    }

    /** As {@link #block}, for good. A process that crashes with interrupts off takes its core with it. */
    void crash(Pcb process) {
        hardware.alarms().cancel(Alarms.Kind.WAIT_OVER, process.pid());
        stop(process, ProcessState.CRASHED);
    }

    private void stop(Pcb process, ProcessState state) {
        ProcessState before = process.state();
        process.setState(state);
        if (before == ProcessState.READY) {
            ready.remove(process);
        } else if (before == ProcessState.RUNNING && !(state == ProcessState.CRASHED && process.keepsCore())) {
            dispatcher.switchOut(cores.get(process.lastCore), process, SwitchOut.STOPPED);
        }
        observers.stateChanged(process.pid(), before, state);
        cpu.requestKernel();
    }

    /** The process's wait is over. It joins the ready queue, and the caller keeps its own core for now. */
    public void makeReady(Pcb process) {
        hardware.alarms().cancel(Alarms.Kind.WAIT_OVER, process.pid());
        ProcessState before = process.state();
        enqueue(process);
        observers.stateChanged(process.pid(), before, ProcessState.READY);
        if (hardware.isTimed() && canHaveCore(process)) {
            Pcb waker = processes.find(cpu.currentTask());
            wakingCore.set(waker == null ? 0 : waker.lastCore);
            cpu.requestKernel();
        }
    }

    /** Hands out cores until no ready process has a claim to one. */
    void schedule(Interrupts interrupts) {
        for (Pcb next = ready.best(canHaveCore); next != null; next = ready.best(canHaveCore)) {
            Core core = Objects.requireNonNull(cores.claimedBy(next, policy));
            if (!core.isIdle() && core.number() != wakingCore.get()) {
                interrupts.reschedule(core);
            }
            preempt(core, SwitchOut.PREEMPTED);
            dispatch(core, next, SwitchIn.CHOSEN);
        }
    }

    private boolean canHaveCore(Pcb process) {
        return cores.claimedBy(process, policy) != null;
    }

    private void dispatch(Core core, Pcb process, SwitchIn why) {
        ready.remove(process);
        dispatcher.switchIn(core, process, (long) policy.quanta(process) * nextQuantum(), why);
    }

    /** A seed other than 0 varies the slices, so that different seeds preempt at different places. */
    int nextQuantum() {
        return slicesVary ? hardware.dice().between(1, quantum) : quantum;
    }

    /** Sends whoever runs on the core back to the ready queue. */
    void preempt(Core core, SwitchOut why) {
        Pcb process = core.running;
        if (process != null) {
            enqueue(process);
            dispatcher.switchOut(core, process, why);
            cpu.requestKernel();
        }
    }

    /** What the timer interrupt does. */
    void sliceUsedUp(Core core) {
        Pcb process = core.running;
        if (process != null && policy.sliceUsedUp(process, hardware.clock().now())) {
            rankAllAgain();
        }
        preempt(core, SwitchOut.SLICE_OVER);
    }

    void yieldCore(Pcb process) {
        stopKeepingCore(process);
        observers.yielded(process.pid());
        if (process.state() == ProcessState.RUNNING) {
            preempt(cores.get(process.lastCore), SwitchOut.YIELDED);
        }
        cpu.requestKernel();
    }

    private static void stopKeepingCore(Pcb process) {
        if (process.hasInterruptsOff()) {
            process.setKeepsCore(false);
        }
    }

    /** A handler, or the process that it had interrupted, takes an idle core without passing the ready queue. */
    void runAtOnce(Pcb process, @Nullable Core core, SwitchIn why) {
        ProcessState before = process.state();
        process.setState(ProcessState.READY);
        observers.stateChanged(process.pid(), before, ProcessState.READY);
        if (core != null) {
            dispatcher.switchInMidSlice(core, process, why);
        }
    }

    /** Sets the effective priority, which may change who should be running. */
    public void setPriority(Pcb process, int priority) {
        int before = process.priority();
        if (priority != before) {
            process.setPriority(priority);
            processes.notePrioritiesDiffer();
            rankAgain(process);
            observers.priorityChanged(process.pid(), before, priority);
            cpu.requestKernel();
        }
    }

    private void enqueue(Pcb process) {
        process.setState(ProcessState.READY);
        if (hardware.isTimed()) {
            process.rank = policy.rank(process, hardware.clock().now());
            ready.add(process);
        }
    }

    private void rankAgain(Pcb process) {
        if (!hardware.isTimed()) {
            return;
        }
        boolean queued = process.state() == ProcessState.READY;
        if (queued) {
            ready.remove(process);
        }
        process.rank = policy.rank(process, hardware.clock().now());
        if (queued) {
            ready.putBack(process);
        }
    }

    /** For a boost, and for a change of policy in the middle of a run. */
    public void rankAllAgain() {
        ready.clear();
        processes
                .all()
                .forEach(process ->
                        process.rank = policy.rank(process, hardware.clock().now()));
        rebuild();
    }

    /** Builds the ready queue from the control blocks: at boot, and after the machine was restored or changed. */
    void rebuild() {
        ready.clear();
        for (Pcb process : processes.all()) {
            if (process.state().isRunnable() && cores.of(process) == null) {
                if (process.ticket == 0) {
                    enqueue(process);
                } else {
                    process.setState(ProcessState.READY);
                    ready.putBack(process);
                }
            }
        }
    }

    /** The ready processes, the next one first. */
    public List<Pcb> readyQueue() {
        return ready.inOrder();
    }

    /** For someone who plays the scheduler: gives a runnable process a core whatever its rank. */
    public Core runByHand(Pcb process) {
        if (process.state() == ProcessState.READY) {
            Core core = cores.anyFor(process);
            preempt(core, SwitchOut.BY_HAND);
            dispatch(core, process, SwitchIn.BY_HAND);
        }
        return cores.get(process.lastCore);
    }

    /** For someone who plays the scheduler: makes some core idle. */
    Core idleByHand() {
        Core core = cores.any();
        preempt(core, SwitchOut.BY_HAND);
        return core;
    }
}
