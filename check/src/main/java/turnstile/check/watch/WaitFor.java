package turnstile.check.watch;

import java.util.ArrayList;
import java.util.List;
import turnstile.check.story.SemaphoreHolders;
import turnstile.kernel.Kernel;

/**
 * An edge of the wait-for graph.
 *
 * @param holders who holds the object; empty for a queue, or a semaphore that only signals
 */
public record WaitFor(int sleeper, int object, List<Integer> holders) {
    /** The graph of the kernel's present state. */
    public static List<WaitFor> graph(Kernel kernel, SemaphoreHolders known) {
        List<WaitFor> edges = new ArrayList<>();
        for (int object = 0; object < kernel.program().objects().size(); object++) {
            if (!kernel.queues().isEmpty(object)) {
                List<Integer> holders = known.of(kernel, object);
                for (int sleeper : kernel.queues().sleepers(object)) {
                    edges.add(new WaitFor(sleeper, object, holders));
                }
            }
        }
        return edges;
    }
}
