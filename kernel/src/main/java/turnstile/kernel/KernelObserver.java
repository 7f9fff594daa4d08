package turnstile.kernel;

import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.SystemCall;

/** Watches what the kernel does. Statistics, detectors, traces and the timed scheduler all learn of it here. */
public interface KernelObserver {
    default void statusChanged(int pid, Status from, Status to) {}

    /** The effective priority has changed. */
    default void priorityChanged(int pid, int from, int to) {}

    /** A system call on a kernel object is about to happen. */
    default void calling(int pid, SystemCall call, int object) {}

    default void woke(int waker, int sleeper, int object) {}

    default void wakeupFoundNobody(int pid, int queue) {}

    default void pausing(int pid, int cycles) {}

    default void yielded(int pid) {}

    /** The task passed a region marker. For NONCRITICAL, that is its arrival there. */
    default void marked(int pid, Opcode marker) {}

    /** A task turned its interrupts on, or raised or unmasked one, so that one may now be due. */
    default void interruptsChanged() {}

    default void printerStarted(int pid, int job) {}

    /** A line of output. The printer's lines come from {@link Kernel#NOBODY}. */
    default void printed(int pid, String line) {}

    /** In a timed run: the core now runs this task, or {@link Kernel#NOBODY}. */
    default void dispatched(int core, int pid) {}

    /** In a timed run: the core takes an interrupt while it runs this task, or {@link Kernel#NOBODY}. */
    default void interruptEntered(int core, Interrupt interrupt, int pid) {}

    default void interruptReturned(int core, Interrupt interrupt) {}
}
