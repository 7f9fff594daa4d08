package turnstile.check.twins;

import java.util.Set;
import java.util.stream.IntStream;
import turnstile.hw.SparseWords;
import turnstile.isa.HeapLayout;
import turnstile.sim.Machine;

/** The state at the end of the {@link Prologue}, where a search with twins begins. */
final class Origin {
    final SparseWords words;
    final Layout layout;

    /** The headers of the objects that are alive there. The search never frees them, so it need not know who refers to them. */
    private final Set<Integer> objects;

    private final HeapLayout heap;

    /** Takes a fresh engine for its own use. */
    Origin(Prologue prologue, Engine engine) {
        Machine machine = engine.machine();
        prologue.runOn(engine.model());
        // Or else each twin's first call would leave its pid behind.
        prologue.started().forEach(machine.stacks()::noteUse);
        this.words = new SparseWords(machine.state());
        this.layout = new Layout(machine);
        this.objects = machine.heap().liveObjects();
        this.heap = machine.program().heap();
    }

    IntStream references() {
        return objects.stream().mapToInt(header -> HeapLayout.REFERENCE + header);
    }

    /** Whether the value looks like a reference to an object that was made later. */
    boolean mayBeNewObject(int value) {
        int header = value - HeapLayout.REFERENCE;
        return value >= HeapLayout.REFERENCE + heap.staticWords()
                && header < heap.wordsFor(layout.processes())
                && !objects.contains(header);
    }
}
