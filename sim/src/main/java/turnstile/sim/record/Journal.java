package turnstile.sim.record;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.sim.Simulation;

/** The steps of the processes and the doings of the kernel, together and in the order in which they happened. */
public final class Journal {
    /** A step, and what the kernel did in and after it. Without a step, the kernel acted before any. */
    public record Entry(@Nullable Step step, List<KernelEvent> kernel) {}

    private final List<Entry> entries = new ArrayList<>();
    private final List<KernelEvent> sinceStepBegan = new ArrayList<>();
    private final Recorder recorder;
    private final KernelLog log;

    public Journal(Simulation simulation) {
        // The recorder hears everything first, so a step has begun by the time its system call is logged.
        recorder = new Recorder(simulation, this::addStep).lookingUpNames();
        log = new KernelLog(simulation, this::addEvent);
    }

    private void addStep(Step step) {
        entries.add(new Entry(step, List.copyOf(sinceStepBegan)));
        sinceStepBegan.clear();
    }

    private void addEvent(KernelEvent event) {
        if (recorder.hasOpenStep()) {
            sinceStepBegan.add(event);
        } else {
            entries.add(new Entry(null, List.of(event)));
        }
    }

    /** What has happened since the last call. */
    public List<Entry> take() {
        recorder.flush();
        List<Entry> taken = List.copyOf(entries);
        entries.clear();
        return taken;
    }

    public void detach() {
        recorder.detach();
        log.detach();
    }
}
