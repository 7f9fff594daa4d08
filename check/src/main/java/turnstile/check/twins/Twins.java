package turnstile.check.twins;

import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import turnstile.check.search.Footprint;
import turnstile.isa.HeapLayout;
import turnstile.kernel.Pcb;

/**
 * A guess at which threads are twins, and at which words are each one's own: its registers, stack and arena, and memory that
 * none of its twins uses. The search tests the guess at every step, so a bad one costs only time.
 */
public final class Twins {
    final Prologue prologue;

    final Origin origin;

    final Layout layout;
    final Stages stages = new Stages();
    final Postponements postponements = new Postponements();

    private final List<List<Integer>> families;
    private final Map<Integer, List<Integer>> familyOf = new HashMap<>();
    private final Map<Integer, Integer> ownersOfMemory;
    private final SetMultimap<Integer, Integer> readers;

    /** For each word of the state, the pid of the twin that owns it, or {@link Pcb#NOBODY}. */
    private final short[] owners;

    /**
     * Both maps go from a word of the state to pids.
     *
     * @param ownersOfMemory for the own words that do not lie in a thread's stack or arena
     * @param readers for the words that only one member of a family reads, such as its argument, and none writes
     */
    Twins(
            Prologue prologue,
            Origin origin,
            List<List<Integer>> families,
            Map<Integer, Integer> ownersOfMemory,
            SetMultimap<Integer, Integer> readers) {
        this.readers = ImmutableSetMultimap.copyOf(readers);
        this.prologue = prologue;
        this.origin = origin;
        this.layout = origin.layout;
        this.families = List.copyOf(families);
        this.ownersOfMemory = Map.copyOf(ownersOfMemory);
        this.owners = new short[layout.size()];
        Arrays.fill(owners, (short) Pcb.NOBODY);
        families.forEach(family -> family.forEach(pid -> familyOf.put(pid, family)));
        familyOf.keySet().forEach(pid -> layout.threadWords(pid).forEach(word -> owners[word] = pid.shortValue()));
        ownersOfMemory.forEach((word, pid) -> owners[word] = pid.shortValue());
    }

    /** After a search in which main has put off its joins: whether some run may be missing for that. */
    public boolean postponingMayHaveMattered() {
        return postponements.mayHaveMattered();
    }

    /** A single pair saves at most half of the states, which does not pay for trying its steps twice. */
    public boolean areWorthwhile() {
        return familyOf.size() > 2;
    }

    /** Each has at least two members. */
    List<List<Integer>> families() {
        return families;
    }

    /** A thread without twins is a family of its own. */
    List<Integer> familyOf(int pid) {
        return familyOf.getOrDefault(pid, List.of(pid));
    }

    boolean hasTwins(int pid) {
        return familyOf.containsKey(pid);
    }

    int ownerOf(int word) {
        return owners[word];
    }

    /** Their reads are left out of footprints, so nobody may write the word until they all have their names. */
    Set<Integer> readersOf(int word) {
        return readers.get(word);
    }

    /** Whether the access shows in the footprint of a thread that has no name, but is tried as this pid. */
    boolean isShared(Footprint.Access access, int pid) {
        int word = layout.wordAt(access.word());
        return ownerOf(word) != pid && (access.writes() || !readers.containsEntry(word, pid));
    }

    /** Whether this version of the twin may refer to an object that another thread has made since the prologue. */
    boolean holdsNewObjects(int pid, Version version) {
        return version.values()
                .anyMatch(value ->
                        origin.mayBeNewObject(value) && ownerOf(layout.wordAt(value - HeapLayout.REFERENCE)) != pid);
    }

    /** Its own words outside its stack and arena. */
    IntStream memoryOf(int pid) {
        return ownersOfMemory.keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(word -> owners[word] == pid)
                .sorted();
    }
}
