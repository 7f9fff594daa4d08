package turnstile.kernel;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Alarms;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.InterruptController;
import turnstile.hw.Table;
import turnstile.hw.Timing;
import turnstile.isa.Interrupt;

/**
 * Takes interrupts, between two instructions. The kernel's own routines take no time. A program's handler runs like any
 * other code: it borrows the core with interrupts off until it returns, and runs on one core at a time.
 */
public final class Interrupts {
    private final ProcessTable processes;
    private final Cores cores;
    private final Scheduler scheduler;
    private final Hardware hardware;
    private final InterruptController controller;
    private final KernelObserver observers;
    private final Map<Interrupt, Pcb> handlers = new EnumMap<>(Interrupt.class);

    /** For each vector, the pid that its running handler interrupted, plus one. */
    private final Table victims;

    /** 1 while the periodic tick has come and the program's timer handler has not run yet. */
    private final Timing.Cell tickPending;

    Interrupts(ProcessTable processes, Cores cores, Scheduler scheduler, Hardware hardware, KernelObserver observers) {
        this.processes = processes;
        this.cores = cores;
        this.scheduler = scheduler;
        this.hardware = hardware;
        this.controller = hardware.interrupts();
        this.observers = observers;
        this.victims = hardware.state().allocate(Table.Scope.SYSTEM, Interrupt.values().length, 1);
        this.tickPending = hardware.timing().allocateCell();
        for (Pcb process : processes.all()) {
            if (process.task().isHandler()) {
                handlers.put(vectorOf(process), process);
            }
        }
    }

    /** Lets each core that has interrupts on take those that are due. */
    void takeDue() {
        boolean fromDevice = tickPending.get() != 0 || controller.isPending(0, Interrupt.PRINTER);
        long now = hardware.clock().now();
        for (int number = 0; number < cores.size(); number++) {
            hardware.timer().tick(number, now);
            if ((fromDevice || controller.anyDue(number)) && cores.get(number).takesInterrupts()) {
                takeDueOn(cores.get(number));
            }
        }
    }

    private void takeDueOn(Core core) {
        int number = core.number();
        if (controller.isDue(number, Interrupt.TIMER)) {
            controller.acknowledge(number, Interrupt.TIMER);
            enter(core, Interrupt.TIMER, null);
        }
        if (tickPending.get() != 0 && !controller.isMasked(number, Interrupt.TIMER) && canTake(core, Interrupt.TIMER)) {
            tickPending.set(0);
            enter(core, Interrupt.TIMER, handlers.get(Interrupt.TIMER));
        }
        // The printer's line goes to core 0, but any core with interrupts on may answer it.
        take(controller.isPending(number, Interrupt.PRINTER) ? number : 0, core, Interrupt.PRINTER);
        take(number, core, Interrupt.IPI);
    }

    private void take(int raisedOn, Core core, Interrupt interrupt) {
        if (controller.isDue(raisedOn, interrupt) && canTake(core, interrupt)) {
            controller.acknowledge(raisedOn, interrupt);
            enter(core, interrupt, handlers.get(interrupt));
        }
    }

    /** An interrupt stays pending while the core or the handler is busy. */
    private boolean canTake(Core core, Interrupt interrupt) {
        Pcb handler = handlers.get(interrupt);
        return core.takesInterrupts() && (handler == null || handler.state() == ProcessState.IDLE);
    }

    /** The one entry for every interrupt. It starts the program's handler, or else runs the kernel's own routine. */
    private void enter(Core core, Interrupt interrupt, @Nullable Pcb handler) {
        observers.interruptEntered(core.number(), interrupt, core.runningPid());
        if (handler != null) {
            startHandler(handler, core.running, core);
            return;
        }
        switch (interrupt) {
            case TIMER -> scheduler.sliceUsedUp(core);
            case RESCHEDULE -> scheduler.preempt(core, SwitchOut.PREEMPTED);
            case PRINTER, IPI -> {}
        }
        observers.interruptReturned(core.number(), interrupt);
    }

    /** The scheduler, at work on another core, wants this one. It sends an interrupt, which is taken at once. */
    void reschedule(Core core) {
        enter(core, Interrupt.RESCHEDULE, null);
    }

    /** For someone who plays the scheduler: the handler starts now, on the victim's core or on an idle one. */
    public void takeByHand(Pcb handler, @Nullable Pcb victim) {
        Interrupt interrupt = vectorOf(handler);
        Core core = !hardware.isTimed() ? null : victim == null ? scheduler.idleByHand() : scheduler.runByHand(victim);
        int raisedOn = controller.coreWhereDue(interrupt);
        if (raisedOn >= 0) {
            controller.acknowledge(raisedOn, interrupt);
        }
        if (core == null) {
            startHandler(handler, victim, null);
        } else {
            enter(core, interrupt, handler);
        }
    }

    private void startHandler(Pcb handler, @Nullable Pcb victim, @Nullable Core core) {
        if (victim != null) {
            // The handler shares the victim's core, so it sees what the victim has stored.
            hardware.memory().fence(victim.pid());
            scheduler.block(victim, ProcessState.INTERRUPTED);
        }
        victims.set(vectorOf(handler).ordinal(), 0, victim == null ? 0 : victim.pid() + 1);
        hardware.contexts().setInterruptsOff(handler.pid(), true);
        handler.setKeepsCore(true);
        scheduler.runAtOnce(handler, core, SwitchIn.HANDLER);
    }

    /** The handler has reached its end, and the process that it interrupted goes on. */
    void returnFrom(Pcb handler) {
        Pcb victim = victimOf(handler);
        Core core = cores.of(handler);
        victims.set(vectorOf(handler).ordinal(), 0, 0);
        hardware.memory().fence(handler.pid());
        scheduler.block(handler, ProcessState.IDLE);
        hardware.contexts().reset(handler.pid(), handler.task().entry());
        if (vectorOf(handler) == Interrupt.TIMER) {
            startTicking();
        }
        observers.interruptReturned(handler.lastCore, vectorOf(handler));
        if (victim != null && victim.state() == ProcessState.INTERRUPTED) {
            scheduler.runAtOnce(victim, core, SwitchIn.RESUMED);
        }
    }

    /** The program's timer handler runs a quantum after it last returned, so that it cannot crowd out all else. */
    void startTicking() {
        if (handlers.containsKey(Interrupt.TIMER)) {
            hardware.alarms().set(Alarms.Kind.TICK, Alarms.DEVICE, scheduler.nextQuantum());
        }
    }

    /** The tick has come. It stops once no work is left, so that the run can end. */
    public void tick() {
        tickPending.set(processes.workRemains() ? 1 : 0);
    }

    /** Makes an interrupt pending on a core. */
    public void raise(int core, Interrupt interrupt) {
        if (core < 0 || core >= cores.size()) {
            throw new Fault("there is no core " + core + " on this machine of " + cores.size());
        }
        controller.raise(core, interrupt);
        if (interrupt == Interrupt.TIMER) {
            tickPending.set(handlers.containsKey(Interrupt.TIMER) ? 1 : 0);
        }
        hardware.cpu().requestKernel();
    }

    /** Holds an interrupt back, or lets it through again, on every core. */
    void setMasked(Interrupt interrupt, boolean masked) {
        for (int core = 0; core < cores.size(); core++) {
            controller.setMasked(core, interrupt, masked);
        }
        hardware.cpu().requestKernel();
    }

    /** CLI and STI. They concern the caller's own core, and no other. */
    void setOff(Pcb process, boolean off) {
        hardware.memory().fence(process.pid());
        hardware.contexts().setInterruptsOff(process.pid(), off);
        process.setKeepsCore(off);
        hardware.cpu().requestKernel();
    }

    boolean haveHandlers() {
        return !handlers.isEmpty();
    }

    /** The process that the running handler interrupted; null if its core was idle. */
    public @Nullable Pcb victimOf(Pcb handler) {
        return processes.find(victims.get(vectorOf(handler).ordinal(), 0) - 1);
    }

    private static Interrupt vectorOf(Pcb handler) {
        return Objects.requireNonNull(handler.task().handles());
    }
}
