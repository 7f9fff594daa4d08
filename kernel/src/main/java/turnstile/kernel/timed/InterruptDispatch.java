package turnstile.kernel.timed;

import turnstile.hw.InterruptController;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Opcode;
import turnstile.kernel.Kernel;
import turnstile.kernel.Status;

/**
 * Takes the interrupts that are due, between two instructions. The kernel's own routines take no time; a program's
 * handler runs like any other code.
 */
final class InterruptDispatch {
    private final Simulation simulation;
    private final Kernel kernel;
    private final Timing timing;
    private final Scheduler scheduler;
    private final InterruptController controller;

    InterruptDispatch(Simulation simulation, Kernel kernel, Timing timing, Scheduler scheduler) {
        this.simulation = simulation;
        this.kernel = kernel;
        this.timing = timing;
        this.scheduler = scheduler;
        this.controller = kernel.hardware().interrupts();
    }

    void takeDue() {
        boolean fromDevice = timing.tickPending || controller.isPending(0, Interrupt.PRINTER);
        for (int core = 0; core < controller.cores(); core++) {
            timing.timer.tick(core, timing.clock, controller);
            if ((fromDevice || controller.anyDue(core)) && scheduler.isPreemptible(core)) {
                takeOn(core);
            }
        }
    }

    private void takeOn(int core) {
        if (controller.isDue(core, Interrupt.TIMER)) {
            controller.acknowledge(core, Interrupt.TIMER);
            enter(core, Interrupt.TIMER);
            scheduler.sliceUsedUp(core);
            kernel.events().interruptReturned(core, Interrupt.TIMER);
        }
        if (timing.tickPending && !controller.isMasked(core, Interrupt.TIMER) && handle(core, Interrupt.TIMER)) {
            timing.tickPending = false;
        }
        // The printer's line goes to core 0, but any core with interrupts on may answer it.
        take(controller.isPending(core, Interrupt.PRINTER) ? core : 0, core, Interrupt.PRINTER);
        take(core, core, Interrupt.IPI);
    }

    private void take(int raisedOn, int core, Interrupt interrupt) {
        if (controller.isDue(raisedOn, interrupt) && handle(core, interrupt)) {
            controller.acknowledge(raisedOn, interrupt);
        }
    }

    /** Returns false if the interrupt has to stay pending, because the core or the handler is busy. */
    private boolean handle(int core, Interrupt interrupt) {
        int handler = kernel.handlers().of(interrupt);
        if (!scheduler.isPreemptible(core)
                || (handler != Kernel.NOBODY && kernel.processes().status(handler) != Status.IDLE)) {
            return false;
        }
        enter(core, interrupt);
        if (handler == Kernel.NOBODY) {
            kernel.events().interruptReturned(core, interrupt);
        } else {
            kernel.handlers().enter(handler, timing.running[core]);
            scheduler.seat(core, handler);
        }
        return true;
    }

    /** The scheduler, running on another core, wants this one: it takes an inter-processor interrupt at once. */
    void reschedule(int core) {
        controller.raise(core, Interrupt.RESCHEDULE);
        enter(core, Interrupt.RESCHEDULE);
        controller.acknowledge(core, Interrupt.RESCHEDULE);
        kernel.events().interruptReturned(core, Interrupt.RESCHEDULE);
    }

    void enter(int core, Interrupt interrupt) {
        kernel.events().interruptEntered(core, interrupt, timing.running[core]);
    }

    void statusChanged(int pid, Status to) {
        if (to == Status.IDLE) {
            kernel.events()
                    .interruptReturned(timing.lastCore[pid], kernel.handlers().interruptOf(pid));
        }
    }

    void interruptsChanged() {
        simulation.attend();
    }

    void marked(Opcode marker) {
        if (marker == Opcode.CRITICAL && kernel.regions().inside() > 1) {
            simulation.collide();
        }
    }
}
