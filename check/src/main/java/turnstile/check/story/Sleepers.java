package turnstile.check.story;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.Words;
import turnstile.kernel.ProcessState;
import turnstile.sim.Machine;
import turnstile.sim.watch.CodeAhead;
import turnstile.sim.watch.SemaphoreHolders;

/** Says who sleeps on what, who holds it, and who could still wake them. */
public final class Sleepers {
    private static final int MOST_QUEUES = 8;

    private final Machine machine;
    private final Program program;
    private final SemaphoreHolders holders;
    private final ListMultimap<Integer, Integer> heldAndAwaited = ArrayListMultimap.create();

    public Sleepers(Machine machine, SemaphoreHolders holders) {
        this.machine = machine;
        this.program = machine.program();
        this.holders = holders;
        for (int object = 0; object < program.objects().size(); object++) {
            for (int holder : machine.sleepers(object).isEmpty() ? List.<Integer>of() : holders.of(machine, object)) {
                heldAndAwaited.put(holder, object);
            }
        }
    }

    /** A sentence for each group of these sleeping processes that waits in one place. Holders come first. */
    public List<String> describe(List<Integer> asleep) {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        asleep.stream()
                .sorted(Comparator.comparing(pid -> awaitedFrom(pid).isEmpty()))
                .forEach(pid -> {
                    List<Object> key =
                            List.of(machine.process(pid).sleepsOn(), machine.position(pid), awaitedFrom(pid));
                    groups.computeIfAbsent(key, k -> new ArrayList<>()).add(pid);
                });
        List<String> sentences = new ArrayList<>();
        groups.values().stream().limit(MOST_QUEUES).forEach(group -> sentences.add(sentence(group)));
        if (groups.size() > MOST_QUEUES) {
            sentences.add("More processes sleep in " + (groups.size() - MOST_QUEUES) + " other places.");
        }
        return sentences;
    }

    private String sentence(List<Integer> group) {
        int first = group.get(0);
        int object = machine.process(first).sleepsOn();
        String text = program.taskNames(group) + Words.verb(group, " sleeps on ", " sleep on ")
                + program.objectName(object) + " (" + Statements.place(program, machine.position(first)) + ")";
        List<String> held = awaitedFrom(first).stream().map(program::objectName).toList();
        if (!held.isEmpty()) {
            text += " while holding " + Words.list(held);
        }
        return text + whoCouldHelp(object, group) + ".";
    }

    private String whoCouldHelp(int object, List<Integer> group) {
        List<Integer> holding = holders.of(machine, object);
        if (!holding.isEmpty()) {
            boolean itself = holding.equals(group);
            return "; " + program.objectName(object) + " is held by "
                    + (itself ? "that process itself" : program.taskNames(holding));
        }
        if (machine.stateOf(group.get(0)) == ProcessState.DOZING) {
            return ", until a wakeup comes or the time is up";
        }
        List<Integer> wakers = IntStream.range(0, machine.processes().size())
                .filter(pid -> !machine.stateOf(pid).isTerminated()
                        && !machine.isSpareSlot(pid)
                        && machine.process(pid).sleepsOn() != object)
                .filter(pid -> CodeAhead.canWake(machine, pid, object) || CodeAhead.canStartThread(machine, pid))
                .boxed()
                .toList();
        String them = Words.verb(group, "it", "them");
        return wakers.isEmpty()
                ? ", and nobody is left to wake " + them
                : (program.hasHeap() ? "" : ", and only " + program.taskNames(wakers) + " could wake " + them);
    }

    boolean holdsUpOthers(int pid) {
        return !awaitedFrom(pid).isEmpty();
    }

    /** The objects that the process holds and others sleep on. */
    private List<Integer> awaitedFrom(int pid) {
        return heldAndAwaited.get(pid);
    }
}
