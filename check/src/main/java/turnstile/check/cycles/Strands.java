package turnstile.check.cycles;

import java.util.BitSet;
import java.util.stream.IntStream;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;

/**
 * Who moves within one component of a graph. Fairness is owed to a process, but where edges rename the processes, its
 * number changes as a run goes round. So the pairs of a state and a number are joined into strands, one for all the
 * pairs that one process can pass through. Without renamings, each fairness class is a strand by itself.
 */
final class Strands {
    private final Graph graph;
    private final Components components;
    private final int processes;
    private final int classes;

    /** A union-find forest: first the fairness classes, and then the processes of each member in turn. */
    private int[] parent = new int[0];

    /** For each strand, the number of the last component that has an edge of it inside. */
    private int[] takenIn;

    private int componentNumber;
    private int innerFlags;

    Strands(Graph graph, Components components) {
        this.graph = graph;
        this.components = components;
        this.processes = graph.renamedProcesses();
        this.classes = graph.fairnessClasses();
        this.takenIn = new int[classes];
    }

    /** Takes on the component that is being visited. Returns false if it has no edge inside it. */
    boolean follow(int[] states, int from, int to, int ignoredFlags) {
        componentNumber++;
        innerFlags = 0;
        reset(to - from);
        boolean any = false;
        for (int i = from; i < to; i++) {
            for (long edge = graph.firstEdge(states[i]), end = graph.endEdge(states[i]); edge < end; edge++) {
                int label = graph.label(edge);
                int target = graph.target(edge);
                if (components.isMember(target) && !Label.has(label, ignoredFlags)) {
                    takenIn[strand(i - from, graph.fairnessClass(label))] = componentNumber;
                    joinAlong(edge, i - from, components.placeOf(target));
                    innerFlags |= label;
                    any = true;
                }
            }
        }
        return any;
    }

    /** Whether the process that has this class, in the member at this place, moves somewhere in the component. */
    boolean isTaken(int place, int fairnessClass) {
        return takenIn[strand(place, fairnessClass)] == componentNumber;
    }

    /** The flags of the edges inside. */
    int innerFlags() {
        return innerFlags;
    }

    boolean someoneAlways(int[] members, ProcessCondition condition) {
        int candidates = processes > 0 ? processes : classes;
        BitSet broken = new BitSet();
        for (int place = 0; place < members.length; place++) {
            for (int process = 0; process < candidates; process++) {
                if (!condition.holds(members[place], process)) {
                    broken.set(strand(place, process));
                }
            }
        }
        return IntStream.range(0, candidates).anyMatch(process -> !broken.get(strand(0, process)));
    }

    private void reset(int members) {
        long size = classes + (long) members * processes;
        if (size > Integer.MAX_VALUE / 2) {
            throw new OutOfMemoryError("too many states to follow the processes through");
        }
        if (size > parent.length) {
            parent = new int[(int) size];
            takenIn = new int[(int) size];
        }
        for (int pair = classes; pair < size; pair++) {
            parent[pair] = pair;
        }
    }

    private void joinAlong(long edge, int place, int targetPlace) {
        int[] renaming = graph.renaming(edge);
        for (int process = 0; process < processes; process++) {
            if (place != targetPlace || renaming[process] != process) {
                int one = strand(place, process);
                int other = strand(targetPlace, renaming[process]);
                parent[Math.max(one, other)] = Math.min(one, other);
                takenIn[Math.min(one, other)] = Math.max(takenIn[one], takenIn[other]);
            }
        }
    }

    private int strand(int place, int fairnessClass) {
        if (fairnessClass >= processes) {
            return fairnessClass;
        }
        int pair = classes + place * processes + fairnessClass;
        while (parent[pair] != pair) {
            parent[pair] = parent[parent[pair]];
            pair = parent[pair];
        }
        return pair;
    }
}
