package turnstile.kernel;

import java.lang.reflect.Method;
import java.util.Arrays;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.SystemCall;

/**
 * Passes each event on to every observer. The events of a context switch are so frequent that calling the observers
 * that ignore them would take a third of a run's time, so each of those has a list of its own.
 */
final class Observers implements KernelObserver {
    private KernelObserver[] all = {};
    private KernelObserver[] onStatusChanged = {};
    private KernelObserver[] onCalling = {};
    private KernelObserver[] onWoke = {};
    private KernelObserver[] onDispatched = {};

    void add(KernelObserver observer) {
        all = append(all, observer);
        for (Method method : observer.getClass().getMethods()) {
            if (method.getDeclaringClass() != KernelObserver.class) {
                switch (method.getName()) {
                    case "statusChanged" -> onStatusChanged = append(onStatusChanged, observer);
                    case "calling" -> onCalling = append(onCalling, observer);
                    case "woke" -> onWoke = append(onWoke, observer);
                    case "dispatched" -> onDispatched = append(onDispatched, observer);
                    default -> {}
                }
            }
        }
    }

    void remove(KernelObserver observer) {
        all = without(all, observer);
        onStatusChanged = without(onStatusChanged, observer);
        onCalling = without(onCalling, observer);
        onWoke = without(onWoke, observer);
        onDispatched = without(onDispatched, observer);
    }

    private static KernelObserver[] append(KernelObserver[] observers, KernelObserver observer) {
        if (observers.length > 0 && observers[observers.length - 1] == observer) {
            return observers;
        }
        KernelObserver[] longer = Arrays.copyOf(observers, observers.length + 1);
        longer[observers.length] = observer;
        return longer;
    }

    private static KernelObserver[] without(KernelObserver[] observers, KernelObserver observer) {
        return Arrays.stream(observers).filter(other -> other != observer).toArray(KernelObserver[]::new);
    }

    @Override
    public void statusChanged(int pid, Status from, Status to) {
        for (KernelObserver observer : onStatusChanged) {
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
        for (KernelObserver observer : onCalling) {
            observer.calling(pid, call, object);
        }
    }

    @Override
    public void woke(int waker, int sleeper, int object) {
        for (KernelObserver observer : onWoke) {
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
        for (KernelObserver observer : onDispatched) {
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
