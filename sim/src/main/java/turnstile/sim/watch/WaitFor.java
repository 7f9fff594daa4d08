package turnstile.sim.watch;

import java.util.ArrayList;
import java.util.List;
import turnstile.sim.Machine;

/**
 * An edge of the wait-for graph.
 *
 * @param holders who holds the object; empty for a queue, or a semaphore that only signals
 */
public record WaitFor(int sleeper, int object, List<Integer> holders) {
    /** The graph of the kernel's present state. */
    public static List<WaitFor> graph(Machine machine, SemaphoreHolders known) {
        List<WaitFor> edges = new ArrayList<>();
        for (int object = 0; object < machine.program().objects().size(); object++) {
            if (!machine.sleepers(object).isEmpty()) {
                List<Integer> holders = known.of(machine, object);
                for (int sleeper : machine.sleepers(object)) {
                    edges.add(new WaitFor(sleeper, object, holders));
                }
            }
        }
        return edges;
    }
}
