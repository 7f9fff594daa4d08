package turnstile.kernel;

import turnstile.hw.Clock;
import turnstile.hw.Cpu;
import turnstile.hw.Hardware;
import turnstile.hw.Timer;

/**
 * The context switch. The {@link Scheduler} decides who runs, and the dispatcher makes it so.
 *
 * <p>A real kernel saves the old process's registers here and loads the new one's. This machine has a register bank for
 * each process, so it is enough to say whose bank the core works on.
 */
final class Dispatcher {
    private final Clock clock;
    private final Timer timer;
    private final Cpu cpu;
    private final KernelObserver observers;
    private final int switchCost;

    Dispatcher(Hardware hardware, int switchCost, KernelObserver observers) {
        this.clock = hardware.clock();
        this.timer = hardware.timer();
        this.cpu = hardware.cpu();
        this.switchCost = switchCost;
        this.observers = observers;
    }

    /** The first half of a switch, which leaves the core idle. The process has its new state already. */
    void switchOut(Core core, Pcb process, SwitchOut why) {
        core.running = null;
        // A handler only borrows the core, so the slice goes on around it.
        if (process.state() != ProcessState.INTERRUPTED && process.state() != ProcessState.IDLE) {
            timer.disarm(core.number());
        }
        observers.switchedOut(core.number(), process.pid(), why);
    }

    /** The second half: the process gets the idle core for a slice of so many cycles, or 0 for as long as it likes. */
    void switchIn(Core core, Pcb process, long slice, SwitchIn why) {
        boolean costs = why == SwitchIn.CHOSEN && core.ranLast != process.pid() && core.ranLast != Pcb.NOBODY;
        core.ranLast = process.pid();
        core.switchingUntil = clock.now() + (costs ? switchCost : 0);
        timer.arm(core.number(), slice == 0 ? Clock.NEVER : core.switchingUntil + slice);
        switchInMidSlice(core, process, why);
    }

    /** As {@link #switchIn}, but the timer runs on: for a handler, and for the process that it returns to. */
    void switchInMidSlice(Core core, Pcb process, SwitchIn why) {
        process.setState(ProcessState.RUNNING);
        process.lastCore = core.number();
        core.running = process;
        observers.switchedIn(core.number(), process.pid(), why);
        cpu.requestKernel();
    }
}
