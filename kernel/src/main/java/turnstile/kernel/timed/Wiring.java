package turnstile.kernel.timed;

import turnstile.hw.isa.Opcode;
import turnstile.kernel.KernelObserver;
import turnstile.kernel.Status;

/** Tells each part of a simulation what it must know. As one observer, they cost a context switch one call and not three. */
record Wiring(Scheduler scheduler, Alarms alarms, InterruptDispatch interrupts) implements KernelObserver {
    @Override
    public void statusChanged(int pid, Status from, Status to) {
        scheduler.statusChanged(pid, from, to);
        alarms.statusChanged(pid, from, to);
        interrupts.statusChanged(pid, to);
    }

    @Override
    public void priorityChanged(int pid, int from, int to) {
        scheduler.priorityChanged(pid);
    }

    @Override
    public void yielded(int pid) {
        scheduler.yielded(pid);
    }

    @Override
    public void pausing(int pid, int cycles) {
        alarms.pausing(pid, cycles);
    }

    @Override
    public void printerStarted(int pid, int job) {
        alarms.printerStarted();
    }

    @Override
    public void interruptsChanged() {
        interrupts.interruptsChanged();
    }

    @Override
    public void marked(int pid, Opcode marker) {
        interrupts.marked(marker);
    }
}
