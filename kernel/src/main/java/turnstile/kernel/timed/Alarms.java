package turnstile.kernel.timed;

import java.util.Arrays;
import turnstile.hw.HardwareObserver;
import turnstile.hw.Memory;
import turnstile.hw.Printer;
import turnstile.hw.Timer;
import turnstile.hw.isa.Interrupt;
import turnstile.kernel.Kernel;
import turnstile.kernel.Status;

/** Everything that happens by itself after some cycles. In a search, each of these is a move at any time. */
final class Alarms implements HardwareObserver {
    /** A noncritical region, and a store's wait in its buffer, last from 1 to this many cycles, as the seed says. */
    private static final int LONGEST_DELAY = 20;

    private static final int TIMEOUT = 100;
    private static final int PRINTER = 0;
    private static final int TICK = 1;
    private static final int DEVICES = 2;

    private final Simulation simulation;
    private final Kernel kernel;
    private final Timing timing;
    private final Heap queue;

    Alarms(Simulation simulation, Kernel kernel, Timing timing) {
        this.simulation = simulation;
        this.kernel = kernel;
        this.timing = timing;
        long[] numbers = new long[timing.alarm.length];
        Arrays.setAll(numbers, alarm -> alarm);
        this.queue = new Heap(timing.alarm, numbers);
    }

    static int count(int tasks) {
        return DEVICES + 2 * tasks;
    }

    private static int resumeAlarm(int pid) {
        return DEVICES + 2 * pid;
    }

    private static int drainAlarm(int pid) {
        return DEVICES + 2 * pid + 1;
    }

    void rebuild() {
        queue.clear();
        for (int alarm = 0; alarm < timing.alarm.length; alarm++) {
            if (timing.alarm[alarm] != Timer.NEVER) {
                queue.add(alarm);
            }
        }
    }

    long next() {
        return queue.first() == Heap.EMPTY ? Timer.NEVER : timing.alarm[queue.first()];
    }

    void ringDue() {
        while (next() <= timing.clock) {
            int alarm = queue.first();
            cancel(alarm);
            ring(alarm);
        }
    }

    private void ring(int alarm) {
        int pid = (alarm - DEVICES) / 2;
        if (alarm == PRINTER) {
            if (kernel.hardware().printer().isBusy()) {
                kernel.finishPrinting();
            }
        } else if (alarm == TICK) {
            timing.tickPending = kernel.processes().workRemains();
        } else if (alarm == resumeAlarm(pid)) {
            kernel.resume(pid);
        } else {
            drainOne(pid);
        }
    }

    private void drainOne(int pid) {
        Memory memory = kernel.hardware().memory();
        if (memory.buffers().size(pid) > 0) {
            memory.drainOldest(pid);
            simulation.checkInvariants();
        }
        if (memory.buffers().size(pid) > 0) {
            setSoon(drainAlarm(pid));
        }
    }

    /** The program's timer handler runs a quantum after it last returned, so that it cannot crowd out all else. */
    void startTicking() {
        if (kernel.handlers().of(Interrupt.TIMER) != Kernel.NOBODY) {
            set(TICK, simulation.nextQuantum());
        }
    }

    void statusChanged(int pid, Status from, Status to) {
        if (from != Status.READY && from != Status.ASLEEP) {
            cancel(resumeAlarm(pid));
        }
        if (to == Status.NONCRITICAL) {
            setSoon(resumeAlarm(pid));
        } else if (to == Status.DOZING) {
            set(resumeAlarm(pid), TIMEOUT);
        } else if (to == Status.IDLE && pid == kernel.handlers().of(Interrupt.TIMER)) {
            startTicking();
        }
    }

    void pausing(int pid, int cycles) {
        // The cycle of the call itself is not part of the pause.
        set(resumeAlarm(pid), 1L + Math.max(cycles, 0));
    }

    void printerStarted() {
        set(PRINTER, Printer.CYCLES);
    }

    @Override
    public void buffered(int pid, int address, int value) {
        if (!queue.contains(drainAlarm(pid))) {
            setSoon(drainAlarm(pid));
        }
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        if (pid != Kernel.NOBODY && kernel.hardware().memory().buffers().size(pid) == 0) {
            cancel(drainAlarm(pid));
        }
    }

    private void setSoon(int alarm) {
        set(alarm, timing.random(1, LONGEST_DELAY));
    }

    private void set(int alarm, long delay) {
        queue.remove(alarm);
        timing.alarm[alarm] = simulation.now() + delay;
        queue.add(alarm);
        simulation.attend();
    }

    private void cancel(int alarm) {
        queue.remove(alarm);
        timing.alarm[alarm] = Timer.NEVER;
    }
}
