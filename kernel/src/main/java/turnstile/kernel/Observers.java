package turnstile.kernel;

import java.util.Arrays;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.SystemCall;

/** Passes each event on to every observer. */
final class Observers implements KernelObserver {
    private KernelObserver[] all = {};

    void add(KernelObserver observer) {
        all = Arrays.copyOf(all, all.length + 1);
        all[all.length - 1] = observer;
    }

    void remove(KernelObserver observer) {
        all = Arrays.stream(all).filter(o -> o != observer).toArray(KernelObserver[]::new);
    }

    @Override
    public void statusChanged(int pid, Status from, Status to) {
        for (KernelObserver observer : all) {
            observer.statusChanged(pid, from, to);
        }
    }

    @Override
    public void priorityChanged(int pid, int from, int to) {
        for (KernelObserver observer : all) {
            observer.priorityChanged(pid, from, to);
        }
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        for (KernelObserver observer : all) {
            observer.calling(pid, call, object);
        }
    }

    @Override
    public void woke(int waker, int sleeper, int object) {
        for (KernelObserver observer : all) {
            observer.woke(waker, sleeper, object);
        }
    }

    @Override
    public void wakeupFoundNobody(int pid, int queue) {
        for (KernelObserver observer : all) {
            observer.wakeupFoundNobody(pid, queue);
        }
    }

    @Override
    public void pausing(int pid, int cycles) {
        for (KernelObserver observer : all) {
            observer.pausing(pid, cycles);
        }
    }

    @Override
    public void yielded(int pid) {
        for (KernelObserver observer : all) {
            observer.yielded(pid);
        }
    }

    @Override
    public void marked(int pid, Opcode marker) {
        for (KernelObserver observer : all) {
            observer.marked(pid, marker);
        }
    }

    @Override
    public void interruptsChanged() {
        for (KernelObserver observer : all) {
            observer.interruptsChanged();
        }
    }

    @Override
    public void printerStarted(int pid, int job) {
        for (KernelObserver observer : all) {
            observer.printerStarted(pid, job);
        }
    }

    @Override
    public void printed(int pid, String line) {
        for (KernelObserver observer : all) {
            observer.printed(pid, line);
        }
    }

    @Override
    public void dispatched(int core, int pid) {
        for (KernelObserver observer : all) {
            observer.dispatched(core, pid);
        }
    }

    @Override
    public void interruptEntered(int core, Interrupt interrupt, int pid) {
        for (KernelObserver observer : all) {
            observer.interruptEntered(core, interrupt, pid);
        }
    }

    @Override
    public void interruptReturned(int core, Interrupt interrupt) {
        for (KernelObserver observer : all) {
            observer.interruptReturned(core, interrupt);
        }
    }
}
