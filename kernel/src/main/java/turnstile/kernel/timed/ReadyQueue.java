package turnstile.kernel.timed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;

/** The ready processes that have no core: one queue for those that may run anywhere, and one for each core's own. */
final class ReadyQueue {
    private final Timing timing;
    private final Heap[] queueOf;
    private final Heap[] queues;

    ReadyQueue(Program program, Timing timing) {
        this.timing = timing;
        Map<Integer, Heap> byCore = new TreeMap<>();
        queueOf = new Heap[program.tasks().size()];
        for (int pid = 0; pid < queueOf.length; pid++) {
            queueOf[pid] = byCore.computeIfAbsent(
                    program.tasks().get(pid).core(), core -> new Heap(timing.rank, timing.ticket));
        }
        queues = byCore.values().toArray(new Heap[0]);
    }

    /** Queues the process behind its equals. */
    void add(int pid, long rank) {
        timing.ticket[pid] = ++timing.tickets;
        putBack(pid, rank);
    }

    /** Queues the process with the ticket that it had. */
    void putBack(int pid, long rank) {
        timing.rank[pid] = rank;
        queueOf[pid].add(pid);
    }

    void remove(int pid) {
        queueOf[pid].remove(pid);
    }

    boolean contains(int pid) {
        return queueOf[pid].contains(pid);
    }

    void clear() {
        for (Heap queue : queues) {
            queue.clear();
        }
    }

    /** The best process at the front of a queue that passes the test, or {@link Kernel#NOBODY}. */
    int best(IntPredicate eligible) {
        int best = Kernel.NOBODY;
        for (Heap queue : queues) {
            int pid = queue.first();
            if (pid != Heap.EMPTY && (best == Kernel.NOBODY || queue.precedes(pid, best)) && eligible.test(pid)) {
                best = pid;
            }
        }
        return best;
    }

    List<Integer> inOrder() {
        return Arrays.stream(queues)
                .flatMapToInt(queue -> Arrays.stream(queue.toArray()))
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(pid -> timing.rank[pid])
                        .thenComparingLong(pid -> timing.ticket[pid]))
                .toList();
    }
}
