package turnstile.kernel;

import java.util.Arrays;
import turnstile.isa.Interrupt;
import turnstile.isa.SystemCall;

/** Passes each event on to every observer. */
final class KernelObservers implements KernelObserver {
    /** An array, because a context switch tells of several events, and a list's iterator would slow it down. */
    private KernelObserver[] all = {};

    void add(KernelObserver observer) {
        all = Arrays.copyOf(all, all.length + 1);
        all[all.length - 1] = observer;
    }

    void remove(KernelObserver observer) {
        all = Arrays.stream(all).filter(other -> other != observer).toArray(KernelObserver[]::new);
    }

    @Override
    public void stateChanged(int pid, ProcessState from, ProcessState to) {
        for (KernelObserver observer : all) {
            observer.stateChanged(pid, from, to);
        }
    }

    @Override
    public void switchedOut(int core, int pid, SwitchOut why) {
        for (KernelObserver observer : all) {
            observer.switchedOut(core, pid, why);
        }
    }

    @Override
    public void switchedIn(int core, int pid, SwitchIn why) {
        for (KernelObserver observer : all) {
            observer.switchedIn(core, pid, why);
        }
    }

    @Override
    public void priorityChanged(int pid, int from, int to) {
        for (KernelObserver observer : all) {
            observer.priorityChanged(pid, from, to);
        }
    }

    @Override
    public void demoted(int pid, int level) {
        for (KernelObserver observer : all) {
            observer.demoted(pid, level);
        }
    }

    @Override
    public void boosted() {
        for (KernelObserver observer : all) {
            observer.boosted();
        }
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        for (KernelObserver observer : all) {
            observer.calling(pid, call, object);
        }
    }

    @Override
    public void woke(int sleeper, int object, SleepQueues.WakeCause cause) {
        for (KernelObserver observer : all) {
            observer.woke(sleeper, object, cause);
        }
    }

    @Override
    public void wakeupFoundNobody(int pid, int queue) {
        for (KernelObserver observer : all) {
            observer.wakeupFoundNobody(pid, queue);
        }
    }

    @Override
    public void yielded(int pid) {
        for (KernelObserver observer : all) {
            observer.yielded(pid);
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

    @Override
    public void tryFailed(int pid, int object) {
        for (KernelObserver observer : all) {
            observer.tryFailed(pid, object);
        }
    }

    @Override
    public void inspected(int pid, SystemCall call, int object, int value) {
        for (KernelObserver observer : all) {
            observer.inspected(pid, call, object, value);
        }
    }
}
