package turnstile.sim.record;

import org.jspecify.annotations.Nullable;
import turnstile.isa.Interrupt;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.SwitchIn;
import turnstile.kernel.SwitchOut;

/** One thing that the kernel did. {@link KernelLog} records these, and {@link KernelWording} puts them into words. */
public sealed interface KernelEvent {
    /** In place of a core's number, for what happens on none in particular. */
    int NO_CORE = -1;

    long cycle();

    int core();

    /** The process concerned, or {@link Pcb#NOBODY}. */
    int pid();

    /** The process traps into the kernel, or the shell makes the call in its name. */
    record Called(long cycle, int core, int pid, SystemCall call, boolean byHand) implements KernelEvent {}

    /** The core takes an interrupt while it runs this process. */
    record Interrupted(long cycle, int core, int pid, Interrupt interrupt) implements KernelEvent {}

    /** The handler of the interrupt, or the kernel's own routine for it, is done. */
    record Returned(long cycle, int core, Interrupt interrupt) implements KernelEvent {
        @Override
        public int pid() {
            return Pcb.NOBODY;
        }
    }

    /**
     * The first half of a context switch.
     *
     * @param state the state that the process has from now on
     * @param queue the kernel object on which it sleeps, if it does
     */
    record SwitchedOut(long cycle, int core, int pid, SwitchOut why, ProcessState state, int queue)
            implements KernelEvent {}

    /**
     * The second half of a context switch.
     *
     * @param level its level, which means something under multilevel feedback only
     * @param choice why the policy took this process; null if the policy was not asked
     */
    record SwitchedIn(
            long cycle,
            int core,
            int pid,
            SwitchIn why,
            int level,
            @Nullable Choice choice) implements KernelEvent {}

    /** Under multilevel feedback, the process sinks to this level. */
    record Demoted(long cycle, int core, int pid, int level) implements KernelEvent {}

    /** Under multilevel feedback, all processes go back to the top level. */
    record Boosted(long cycle) implements KernelEvent {
        @Override
        public int core() {
            return NO_CORE;
        }

        @Override
        public int pid() {
            return Pcb.NOBODY;
        }
    }
}
