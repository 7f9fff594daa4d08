package turnstile.check.story;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;

/** Says who sleeps on what, who holds it, and who could still wake them. */
public final class Sleepers {
    private static final int MOST_QUEUES = 8;

    private final Kernel kernel;
    private final Program program;
    private final SemaphoreHolders holders;
    private final Map<Integer, List<Integer>> heldAndAwaited = new HashMap<>();

    public Sleepers(Kernel kernel, SemaphoreHolders holders) {
        this.kernel = kernel;
        this.program = kernel.program();
        this.holders = holders;
        for (int object = 0; object < program.objects().size(); object++) {
            for (int holder : kernel.queues().isEmpty(object) ? List.<Integer>of() : holders.of(kernel, object)) {
                heldAndAwaited.computeIfAbsent(holder, pid -> new ArrayList<>()).add(object);
            }
        }
    }

    /** A sentence for each group of these sleeping processes that waits in one place. Holders come first. */
    public List<String> describe(List<Integer> asleep) {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        asleep.stream()
                .sorted(Comparator.comparing(pid -> awaitedFrom(pid).isEmpty()))
                .forEach(pid -> {
                    List<Object> key = List.of(kernel.queues().queueOf(pid), kernel.position(pid), awaitedFrom(pid));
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
        int object = kernel.queues().queueOf(first);
        String text = Words.names(program, group) + Words.verb(group, " sleeps on ", " sleep on ")
                + program.objectName(object) + " (" + Statements.place(program, kernel.position(first)) + ")";
        List<String> held = awaitedFrom(first).stream().map(program::objectName).toList();
        if (!held.isEmpty()) {
            text += " while holding " + Words.list(held);
        }
        return text + whoCouldHelp(object, group) + ".";
    }

    private String whoCouldHelp(int object, List<Integer> group) {
        List<Integer> holding = holders.of(kernel, object);
        if (!holding.isEmpty()) {
            boolean itself = holding.equals(group);
            return "; " + program.objectName(object) + " is held by "
                    + (itself ? "that process itself" : Words.names(program, holding));
        }
        List<Integer> wakers = IntStream.range(0, kernel.processes().size())
                .filter(pid -> !kernel.processes().status(pid).isOver()
                        && kernel.queues().queueOf(pid) != object)
                .filter(pid -> Prospects.canWake(kernel, pid, object))
                .boxed()
                .toList();
        String them = Words.verb(group, "it", "them");
        return wakers.isEmpty()
                ? ", and nobody is left to wake " + them
                : ", and only " + Words.names(program, wakers) + " could wake " + them;
    }

    /** The objects that the process holds and others sleep on. */
    private List<Integer> awaitedFrom(int pid) {
        return heldAndAwaited.getOrDefault(pid, List.of());
    }
}
