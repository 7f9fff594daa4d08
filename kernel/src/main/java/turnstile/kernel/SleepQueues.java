package turnstile.kernel;

import java.util.ArrayList;
import java.util.List;
import turnstile.hw.State;
import turnstile.hw.Table;
import turnstile.hw.isa.Program;

/**
 * Sleep and wakeup. Every kernel object has a queue of the processes asleep on it, linked through the process table.
 *
 * <p>A wakeup is not remembered. Whoever tests a condition and then sleeps must do both in one step, as the semaphore
 * and the mutex do, or a wakeup in between is lost.
 */
public final class SleepQueues {
    public static final int NONE = -1;

    private static final int HEAD = 0;
    private static final int TAIL = 1;
    private static final int QUEUE = 0;
    private static final int NEXT = 1;

    private final Kernel kernel;
    private final Table queues;
    private final Table links;
    private final boolean[] weak;

    SleepQueues(Kernel kernel, State state, Program program) {
        this.kernel = kernel;
        queues = state.allocate(Table.Scope.SHARED, program.objects().size(), 2);
        links = state.allocate(Table.Scope.SHARED, program.tasks().size(), 2);
        weak = new boolean[queues.rows()];
        for (int queue = 0; queue < weak.length; queue++) {
            weak[queue] = program.objects().get(queue).weak();
        }
    }

    public void sleep(int pid, int queue) {
        enqueue(pid, queue);
        kernel.block(pid, Status.ASLEEP);
    }

    void doze(int pid, int queue) {
        enqueue(pid, queue);
        kernel.block(pid, Status.DOZING);
    }

    /** Makes the next sleeper ready and returns it, or {@link #NONE}. */
    public int wakeOne(int waker, int queue) {
        if (first(queue) == NONE) {
            return NONE;
        }
        int sleeper = isWeak(queue) ? anySleeper(queue) : mostUrgent(queue);
        wake(waker, sleeper);
        return sleeper;
    }

    void wakeAll(int waker, int queue) {
        while (first(queue) != NONE) {
            wake(waker, mostUrgent(queue));
        }
    }

    void wake(int waker, int sleeper) {
        int queue = queueOf(sleeper);
        remove(sleeper);
        kernel.events().woke(waker, sleeper, queue);
        kernel.processes().setStatus(sleeper, Status.READY);
    }

    /** The sleeper of highest effective priority, the earliest among equals; {@link #NONE} if there is none. */
    public int mostUrgent(int queue) {
        ProcessTable processes = kernel.processes();
        int best = first(queue);
        if (processes.prioritiesMayDiffer()) {
            for (int pid = best; pid != NONE; pid = next(pid)) {
                if (processes.priority(pid) > processes.priority(best)) {
                    best = pid;
                }
            }
        }
        return best;
    }

    private int anySleeper(int queue) {
        List<Integer> sleepers = sleepers(queue);
        return sleepers.get(kernel.hardware().choose(0, sleepers.size() - 1));
    }

    /** In order of arrival, or of pid if the queue is weak. */
    public List<Integer> sleepers(int queue) {
        List<Integer> sleepers = new ArrayList<>();
        for (int pid = first(queue); pid != NONE; pid = next(pid)) {
            sleepers.add(pid);
        }
        return sleepers;
    }

    public boolean isEmpty(int queue) {
        return first(queue) == NONE;
    }

    /** The object that the process sleeps on, or {@link #NONE}. */
    public int queueOf(int pid) {
        return read(links, pid, QUEUE);
    }

    private void enqueue(int pid, int queue) {
        // A weak queue promises no order. Keeping it sorted spares the search the same set in every order.
        int before = isWeak(queue) ? lastBelow(queue, pid) : read(queues, queue, TAIL);
        write(links, pid, QUEUE, queue);
        link(queue, pid, before == NONE ? first(queue) : next(before));
        link(queue, before, pid);
    }

    void remove(int pid) {
        int queue = queueOf(pid);
        int before = NONE;
        for (int other = first(queue); other != pid; other = next(other)) {
            before = other;
        }
        link(queue, before, next(pid));
        write(links, pid, QUEUE, NONE);
        write(links, pid, NEXT, NONE);
    }

    /** Puts {@code after} right behind {@code before}. NONE stands for the queue's front or its end. */
    private void link(int queue, int before, int after) {
        if (before == NONE) {
            write(queues, queue, HEAD, after);
        } else {
            write(links, before, NEXT, after);
        }
        if (after == NONE) {
            write(queues, queue, TAIL, before);
        }
    }

    private int lastBelow(int queue, int pid) {
        int last = NONE;
        for (int other = first(queue); other != NONE && other < pid; other = next(other)) {
            last = other;
        }
        return last;
    }

    private boolean isWeak(int queue) {
        return weak[queue];
    }

    private int first(int queue) {
        return read(queues, queue, HEAD);
    }

    private int next(int pid) {
        return read(links, pid, NEXT);
    }

    // Stored one higher, so that fresh words mean NONE.
    private static int read(Table table, int row, int column) {
        return table.get(row, column) - 1;
    }

    private static void write(Table table, int row, int column, int value) {
        table.set(row, column, value + 1);
    }
}
