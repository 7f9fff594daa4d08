package turnstile.kernel;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.InterruptController;
import turnstile.hw.Table;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Program;

/**
 * A program's interrupt handlers. One borrows the core of the process that it interrupts and runs with interrupts off
 * until it returns; that process waits meanwhile. A handler runs on one core at a time.
 */
public final class Handlers {
    private final Kernel kernel;
    private final InterruptController controller;
    private final Map<Interrupt, Integer> pids = new EnumMap<>(Interrupt.class);
    /** For each vector, the pid that its running handler interrupted, plus one. */
    private final Table victims;

    Handlers(Kernel kernel, Hardware hardware, Program program) {
        this.kernel = kernel;
        this.controller = hardware.interrupts();
        this.victims = hardware.state().allocate(Table.Scope.SYSTEM, Interrupt.values().length, 1);
        for (int pid = 0; pid < program.tasks().size(); pid++) {
            Interrupt handled = program.tasks().get(pid).handles();
            if (handled != null) {
                pids.put(handled, pid);
            }
        }
    }

    public boolean exist() {
        return !pids.isEmpty();
    }

    /** The pid of the handler, or {@link Kernel#NOBODY}. */
    public int of(Interrupt interrupt) {
        return pids.getOrDefault(interrupt, Kernel.NOBODY);
    }

    public Interrupt interruptOf(int handler) {
        return Objects.requireNonNull(kernel.program().tasks().get(handler).handles());
    }

    /** The process that the running handler interrupted, or {@link Kernel#NOBODY} if its core was idle. */
    public int victimOf(int handler) {
        return victims.get(interruptOf(handler).ordinal(), 0) - 1;
    }

    public void raise(int core, Interrupt interrupt) {
        if (core < 0 || core >= controller.cores()) {
            throw new Fault("there is no core " + core + " on this machine of " + controller.cores());
        }
        controller.raise(core, interrupt);
        kernel.events().interruptsChanged();
    }

    void setMasked(Interrupt interrupt, boolean masked) {
        for (int core = 0; core < controller.cores(); core++) {
            controller.setMasked(core, interrupt, masked);
        }
        kernel.events().interruptsChanged();
    }

    /** The first core on which the interrupt is due, or -1. */
    int coreWhereDue(Interrupt interrupt) {
        for (int core = 0; core < controller.cores(); core++) {
            if (controller.isDue(core, interrupt)) {
                return core;
            }
        }
        return -1;
    }

    public void enter(int handler, int victim) {
        if (victim != Kernel.NOBODY) {
            // The handler shares the victim's core, so it sees what the victim has stored.
            kernel.hardware().memory().fence(victim);
            kernel.processes().setStatus(victim, Status.INTERRUPTED);
        }
        victims.set(interruptOf(handler).ordinal(), 0, victim + 1);
        kernel.hardware().contexts().setInterruptsOff(handler, true);
        kernel.processes().setKeepsCore(handler, true);
        kernel.processes().setStatus(handler, Status.READY);
    }

    void leave(int handler) {
        int victim = victimOf(handler);
        victims.set(interruptOf(handler).ordinal(), 0, 0);
        kernel.hardware().memory().fence(handler);
        kernel.block(handler, Status.IDLE);
        kernel.hardware()
                .contexts()
                .reset(handler, kernel.program().tasks().get(handler).entry());
        if (victim != Kernel.NOBODY && kernel.processes().status(victim) == Status.INTERRUPTED) {
            kernel.processes().setStatus(victim, Status.READY);
        }
    }
}
