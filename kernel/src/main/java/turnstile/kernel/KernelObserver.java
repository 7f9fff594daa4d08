package turnstile.kernel;

import turnstile.isa.Interrupt;
import turnstile.isa.SystemCall;

/** Watches what the kernel does, for statistics, traces and stories. The kernel does the same with or without it. */
public interface KernelObserver {
    /** A process begins or ends a wait, or terminates. Changes between ready and running are told as switches. */
    default void stateChanged(int pid, ProcessState from, ProcessState to) {}

    default void switchedOut(int core, int pid, SwitchOut why) {}

    default void switchedIn(int core, int pid, SwitchIn why) {}

    /** The effective priority has changed. */
    default void priorityChanged(int pid, int from, int to) {}

    /** Under multilevel feedback, the process has sunk to this level. */
    default void demoted(int pid, int level) {}

    /** Under multilevel feedback, all processes are back at the top level. */
    default void boosted() {}

    /** A system call on a kernel object is about to happen. */
    default void calling(int pid, SystemCall call, int object) {}

    default void woke(int sleeper, int object, SleepQueues.WakeCause cause) {}

    default void wakeupFoundNobody(int pid, int queue) {}

    /** A try_down or try_lock found the object taken. One that succeeds is told as a down or a lock. */
    default void tryFailed(int pid, int object) {}

    /** A call that only reads a kernel object returns this value. */
    default void inspected(int pid, SystemCall call, int object, int value) {}

    default void yielded(int pid) {}

    default void printerStarted(int pid, int job) {}

    /** A line of output. The printer's lines come from {@link Pcb#NOBODY}. */
    default void printed(int pid, String line) {}

    /** The core takes an interrupt while it runs this process, or {@link Pcb#NOBODY}. */
    default void interruptEntered(int core, Interrupt interrupt, int pid) {}

    default void interruptReturned(int core, Interrupt interrupt) {}
}
