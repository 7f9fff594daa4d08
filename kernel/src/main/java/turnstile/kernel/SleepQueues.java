package turnstile.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Alarms;
import turnstile.hw.Hardware;
import turnstile.hw.Table;
import turnstile.isa.Program;

/**
 * Sleep and wakeup. Every kernel object has a queue of the processes asleep on it, linked through their control blocks.
 *
 * <p>A wakeup is not remembered. Whoever tests a condition and then sleeps must do both in one step, as the semaphore
 * and the mutex do, or a wakeup in between is lost.
 */
public final class SleepQueues {
    /** No kernel object. */
    public static final int NONE = -1;

    /** Why a sleeper wakes. */
    public enum WakeCause {
        WAKEUP,
        TIMEOUT,
        /** For no reason, as a wait on a condition may. */
        SPURIOUS,
        /** Another process has interrupted it. */
        DISTURBED
    }

    private static final int TIMEOUT_CYCLES = 100;

    // The pids at both ends of a queue. They are stored one higher, so that a fresh word means nobody.
    private static final int HEAD = 0;
    private static final int TAIL = 1;

    /** A weak queue promises no order, so it has no links, only a count. That spares the search the same set in every order. */
    private static final int WEAK_SLEEPERS = 2;

    private final ProcessTable processes;
    private final Scheduler scheduler;
    private final Hardware hardware;
    private final KernelObserver observers;
    private final Table ends;
    private final BitSet weak = new BitSet();

    SleepQueues(
            Program program, Hardware hardware, ProcessTable processes, Scheduler scheduler, KernelObserver observers) {
        this.processes = processes;
        this.scheduler = scheduler;
        this.hardware = hardware;
        this.observers = observers;
        this.ends = hardware.state()
                .allocate(Table.Scope.SHARED, program.objects().size(), 3)
                .withRowFor(Table.Subject.OBJECT)
                .naming(Table.Subject.PROCESS, HEAD, TAIL);
        for (int queue = 0; queue < ends.rows(); queue++) {
            weak.set(queue, program.objects().get(queue).weak());
        }
    }

    /** The process joins the queue and gives up its core. */
    public void sleep(Pcb process, int queue) {
        enqueue(process, queue);
        scheduler.block(process, ProcessState.ASLEEP);
    }

    /** As {@link #sleep}, but an alarm ends the sleep if nobody else does. */
    public void sleepWithTimeout(Pcb process, int queue) {
        enqueue(process, queue);
        scheduler.block(process, ProcessState.DOZING);
        hardware.alarms()
                .set(Alarms.Kind.WAIT_OVER, process.pid(), hardware.alarms().timeoutOf(process.pid(), TIMEOUT_CYCLES));
    }

    /** Makes the next sleeper ready and returns it; null if nobody sleeps there. */
    public @Nullable Pcb wakeup(int queue) {
        Pcb sleeper = weak.get(queue) ? anySleeper(queue) : mostUrgent(queue);
        if (sleeper != null) {
            wake(sleeper, WakeCause.WAKEUP);
        }
        return sleeper;
    }

    void wakeupAll(int queue) {
        for (Pcb sleeper = mostUrgent(queue); sleeper != null; sleeper = mostUrgent(queue)) {
            wake(sleeper, WakeCause.WAKEUP);
        }
    }

    void wake(Pcb sleeper, WakeCause cause) {
        int queue = sleeper.sleepsOn();
        remove(sleeper);
        observers.woke(sleeper.pid(), queue, cause);
        scheduler.makeReady(sleeper);
    }

    /** The sleeper of highest effective priority, the earliest among equals. */
    public @Nullable Pcb mostUrgent(int queue) {
        Pcb best = first(queue);
        if (best != null && processes.prioritiesMayDiffer()) {
            for (Pcb other = next(best); other != null; other = next(other)) {
                if (other.priority() > best.priority()) {
                    best = other;
                }
            }
        }
        return best;
    }

    private @Nullable Pcb anySleeper(int queue) {
        List<Integer> pids = sleepers(queue).stream().map(Pcb::pid).toList();
        return pids.isEmpty() ? null : processes.get(hardware.chooseProcess(pids));
    }

    /** In order of arrival, or of pid if the queue is weak. */
    public List<Pcb> sleepers(int queue) {
        List<Pcb> sleepers = new ArrayList<>();
        for (Pcb sleeper = first(queue); sleeper != null; sleeper = next(sleeper)) {
            sleepers.add(sleeper);
        }
        return sleepers;
    }

    public boolean isEmpty(int queue) {
        return ends.get(queue, weak.get(queue) ? WEAK_SLEEPERS : HEAD) == 0;
    }

    private void enqueue(Pcb process, int queue) {
        process.setSleepsOn(queue);
        if (weak.get(queue)) {
            ends.add(queue, WEAK_SLEEPERS, +1);
        } else {
            link(queue, processes.find(ends.get(queue, TAIL) - 1), process);
            link(queue, process, null);
        }
    }

    void remove(Pcb sleeper) {
        int queue = sleeper.sleepsOn();
        if (weak.get(queue)) {
            ends.add(queue, WEAK_SLEEPERS, -1);
        } else {
            unlink(sleeper, queue);
        }
        sleeper.setSleepsOn(NONE);
    }

    private void unlink(Pcb sleeper, int queue) {
        Pcb before = null;
        for (Pcb other = first(queue); other != null && other.pid() != sleeper.pid(); other = next(other)) {
            before = other;
        }
        link(queue, before, next(sleeper));
        sleeper.setNextSleeper(Pcb.NOBODY);
    }

    /** Puts {@code after} right behind {@code before}. Null stands for the queue's front or its end. */
    private void link(int queue, @Nullable Pcb before, @Nullable Pcb after) {
        if (before == null) {
            ends.set(queue, HEAD, pidOf(after) + 1);
        } else {
            before.setNextSleeper(pidOf(after));
        }
        if (after == null) {
            ends.set(queue, TAIL, pidOf(before) + 1);
        }
    }

    private @Nullable Pcb sleeperFrom(int lowestPid, int queue) {
        for (int pid = lowestPid; pid < processes.size(); pid++) {
            if (processes.get(pid).sleepsOn() == queue) {
                return processes.get(pid);
            }
        }
        return null;
    }

    private @Nullable Pcb first(int queue) {
        if (weak.get(queue)) {
            return isEmpty(queue) ? null : sleeperFrom(0, queue);
        }
        return processes.find(ends.get(queue, HEAD) - 1);
    }

    private @Nullable Pcb next(Pcb sleeper) {
        int queue = sleeper.sleepsOn();
        return weak.get(queue) ? sleeperFrom(sleeper.pid() + 1, queue) : processes.find(sleeper.nextSleeper());
    }

    private static int pidOf(@Nullable Pcb process) {
        return process == null ? Pcb.NOBODY : process.pid();
    }
}
