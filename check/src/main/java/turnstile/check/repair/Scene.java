package turnstile.check.repair;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turnstile.isa.KernelObject;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.record.Event;
import turnstile.sim.record.Recording;
import turnstile.sim.record.Step;
import turnstile.sim.trace.Replay;
import turnstile.sim.trace.Trace;

/** Where a counterexample went. A change that touches none of it leaves the same run possible, and is no repair. */
final class Scene {
    private final Recording recording;
    private final Machine end;
    private final BitSet visited = new BitSet();

    Scene(Trace trace) {
        recording = Recording.of(trace);
        end = recording.machine();
        MachineObserver watcher = new MachineObserver() {
            @Override
            public void executing(int pid, int pc) {
                visited.set(pc);
            }
        };
        Replay.verified(trace, simulation -> simulation.machine().observeClosely(watcher));
        pids().filter(pid -> end.stateOf(pid).isAlive()).forEach(pid -> visited.set(end.currentAddress(pid)));
    }

    private IntStream pids() {
        return IntStream.range(0, end.processes().size());
    }

    boolean reached(Site site) {
        return site.code().intersects(visited);
    }

    /** The kernel objects that somebody is left sleeping on, or that are left with less than they began with. */
    Set<String> wantedObjects() {
        List<KernelObject> objects = end.program().objects();
        return IntStream.range(0, objects.size())
                .filter(object -> !end.sleepers(object).isEmpty()
                        || end.owner(object) != Pcb.NOBODY
                        || (objects.get(object).kind().isSemaphore()
                                && end.count(object) < objects.get(object).value()))
                .mapToObj(object -> objects.get(object).name())
                .collect(Collectors.toSet());
    }

    /** Whether a process has taken something that others now sleep on. */
    boolean anyoneLeftHolding() {
        return IntStream.range(0, end.program().objects().size())
                .anyMatch(object -> !end.sleepers(object).isEmpty()
                        && recording.steps().stream()
                                .flatMap(step -> step.events().stream())
                                .anyMatch(event -> event.subject() == object
                                        && (event.kind() == Event.Kind.LOCKED
                                                || (event.kind() == Event.Kind.COUNT
                                                        && event.before() > 0
                                                        && event.after() < event.before()))));
    }

    /** Whether some process is left within this code. */
    boolean endsIn(BitSet code) {
        return pids().anyMatch(pid -> end.stateOf(pid).isAlive() && code.get(end.currentAddress(pid)));
    }

    /** Whether a process was ever left between two steps of this code while another moved, or the run ended. */
    boolean interrupted(BitSet code) {
        return !gaps(code).isEmpty()
                || pids().anyMatch(pid -> end.stateOf(pid).isAlive()
                        && code.get(end.currentAddress(pid))
                        && Streams.findLast(steps().stream().filter(step -> step.pid() == pid))
                                .filter(step -> code.get(step.pc()))
                                .isPresent());
    }

    private List<Step> steps() {
        return recording.steps().stream()
                .filter(step -> step.pc() != Step.NO_CODE)
                .toList();
    }

    /** Each stretch of steps whose first and last are one process's in this code, with only others' in between. */
    private List<List<Step>> gaps(BitSet code) {
        List<Step> steps = steps();
        List<List<Step>> gaps = new ArrayList<>();
        Map<Integer, Integer> lastOf = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            Integer before = lastOf.put(steps.get(i).pid(), i);
            if (before != null
                    && before < i - 1
                    && code.get(steps.get(before).pc())
                    && code.get(steps.get(i).pc())) {
                gaps.add(steps.subList(before, i + 1));
            }
        }
        return gaps;
    }

    /** Who came between two steps of this code, and touched the same word or queue as one of them. */
    String intrusion(BitSet code) {
        for (List<Step> gap : Lists.reverse(gaps(code))) {
            Step last = Iterables.getLast(gap);
            Step first = firstOfVisit(gap.get(0), last, code);
            for (Step between : gap.subList(1, gap.size() - 1)) {
                if (!first.events().isEmpty()
                        && (between.sharesSubjectWith(first) || between.sharesSubjectWith(last))) {
                    return "In this run, " + recording.tell(first) + ", and " + recording.tell(between) + ", before "
                            + recording.tell(last) + ".";
                }
            }
        }
        return "";
    }

    /** Where the process first looked at what it acts on in the end, within one unbroken stay in this code. */
    private Step firstOfVisit(Step before, Step last, BitSet code) {
        List<Step> own = steps().stream()
                .filter(step -> step.pid() == last.pid() && step.number() <= before.number())
                .toList();
        return Lists.reverse(own).stream()
                .takeWhile(step -> code.get(step.pc()))
                .filter(last::sharesSubjectWith)
                .findFirst()
                .orElse(before);
    }
}
