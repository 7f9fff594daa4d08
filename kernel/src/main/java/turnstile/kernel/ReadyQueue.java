package turnstile.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Timing;

/**
 * The ready processes, by rank and among equals in order of arrival. There is one queue for those that may run on any
 * core, and one for each core to which some are bound, so that a busy core holds up only its own.
 */
final class ReadyQueue {
    private final List<PriorityQueue<Pcb>> queues;
    private final int[] queueOfPid;
    private final Timing.Cell tickets;

    ReadyQueue(ProcessTable processes, Timing timing) {
        List<Integer> bindings = processes.all().stream()
                .map(process -> process.task().core())
                .distinct()
                .toList();
        queues = new ArrayList<>();
        bindings.forEach(core -> queues.add(new PriorityQueue<>(ReadyQueue::compare)));
        queueOfPid = processes.all().stream()
                .mapToInt(process -> bindings.indexOf(process.task().core()))
                .toArray();
        tickets = timing.allocateCell();
    }

    /** Queues the process behind its equals. */
    void add(Pcb process) {
        process.ticket = tickets.add(1);
        putBack(process);
    }

    /** Queues the process with the ticket that it had. */
    void putBack(Pcb process) {
        queues.get(queueOfPid[process.pid()]).add(process);
    }

    void remove(Pcb process) {
        queues.get(queueOfPid[process.pid()]).remove(process);
    }

    void clear() {
        queues.forEach(PriorityQueue::clear);
    }

    /** The best process at the front of a queue that passes the test. */
    @Nullable
    Pcb best(Predicate<Pcb> eligible) {
        Pcb best = null;
        for (int i = 0; i < queues.size(); i++) {
            Pcb first = queues.get(i).peek();
            if (first != null && (best == null || compare(first, best) < 0) && eligible.test(first)) {
                best = first;
            }
        }
        return best;
    }

    List<Pcb> inOrder() {
        return queues.stream()
                .flatMap(Collection::stream)
                .sorted(ReadyQueue::compare)
                .toList();
    }

    private static int compare(Pcb a, Pcb b) {
        return a.rank != b.rank ? Long.compare(a.rank, b.rank) : Long.compare(a.ticket, b.ticket);
    }
}
