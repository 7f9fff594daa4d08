package turnstile.hw;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import turnstile.isa.ClassLayout;
import turnstile.isa.HeapLayout;
import turnstile.isa.Program;
import turnstile.isa.source.Words;

/**
 * The objects of Java, or the {@link Blocks} of C, in the shared words that its {@link HeapLayout} describes. Free words are 0.
 *
 * <p>The collector marks from every register, stack and static field, and takes any word that looks like a reference for
 * one. A timed run collects when an arena is full. A search collects whenever a thread allocates another object of a
 * class that it has one of, so that a loop which makes garbage comes back to the same state.
 */
public final class Heap {
    /** Above so many words an arena is not searched on each allocation. */
    private static final int SMALL = 2_048;

    // An arena's row: where the search for room goes on, and where its last object ends. Both count from its start.
    private static final int CURSOR = 0;
    private static final int TOP = 1;

    private final Hardware hardware;
    private final HeapLayout layout;
    private final Table cells;
    private final Table arenas;
    private final Bindings bindings;
    private final int tasks;
    private final int statics;
    private final int end;

    /** For the arena that is to be collected, the headers of the objects to keep. */
    private IntFunction<Set<Integer>> marker = arena -> liveObjects();

    Heap(Hardware hardware, Program program) {
        this.hardware = hardware;
        this.layout = program.heap();
        this.cells = hardware.memory().cells();
        this.tasks = program.tasks().size();
        this.statics = layout.staticWords();
        this.end = layout.wordsFor(tasks);
        this.arenas = hardware.state().allocate(Table.Scope.SYSTEM, program.hasHeap() ? tasks + 1 : 0, 2);
        this.bindings = new Bindings(hardware.state(), cells, program);
    }

    public Bindings bindings() {
        return bindings;
    }

    public boolean contains(int address) {
        return address < end;
    }

    /** Whether the word may be the reference of an object. */
    public boolean isObject(int word) {
        int address = word - HeapLayout.REFERENCE;
        if (word < HeapLayout.REFERENCE || address < statics || address > end - HeapLayout.HEADER) {
            return false;
        }
        int type = cells.get(address, HeapLayout.CLASS);
        return type > 0
                && type < layout.classes().size()
                && sizeOf(address) >= 0
                && sizeOf(address) <= end - address - HeapLayout.HEADER;
    }

    /** The address of one of the object's words, counted from its header. The static fields count from 0. */
    int addressOf(int reference, int offset) {
        int address = reference - HeapLayout.REFERENCE + offset;
        if (reference < HeapLayout.REFERENCE || address < 0 || address >= end) {
            throw new Fault("this is no word of an object");
        }
        return address;
    }

    /** The headers of all objects, dead or alive, in order of address. */
    public IntStream objects() {
        return IntStream.rangeClosed(0, tasks).flatMap(arena -> objectsIn(arena, arenas.get(arena, TOP)));
    }

    /** The headers of the blocks of C that are there from the start. */
    public IntStream staticBlocks() {
        return IntStream.iterate(0, at -> layout.hasBlocks() && at < statics, this::after);
    }

    /** The headers of the objects that the program can still reach. */
    public Set<Integer> liveObjects() {
        return liveObjects(IntStream.empty());
    }

    /** With what the further words refer to. */
    public Set<Integer> liveObjects(IntStream further) {
        return mark(
                reach -> {
                    reachFields(layout.classes().get(0), 0, statics, reach);
                    for (int pid = 0; pid <= hardware.stacks().highestPid(); pid++) {
                        reachFromTask(pid, reach);
                    }
                    further.forEach(reach);
                },
                staticBlocks(),
                address -> true);
    }

    /** For an arena that only its own task and the further words refer to. It looks at nothing else. */
    public Set<Integer> liveInArena(int pid, IntStream further) {
        return mark(
                reach -> {
                    reachFromTask(pid, reach);
                    further.forEach(reach);
                },
                IntStream.empty(),
                address -> address >= start(pid) && address < start(pid + 1));
    }

    /** For a search that keeps some words elsewhere, and so knows better what is alive. */
    public void markBy(IntFunction<Set<Integer>> newMarker) {
        marker = newMarker;
    }

    /** Where in the state the arena of a task other than the first lies, and what is noted about it. */
    public IntStream wordsOf(int pid) {
        return IntStream.concat(
                IntStream.range(cells.index(start(pid), 0), cells.index(start(pid + 1), 0)),
                IntStream.of(arenas.index(pid, CURSOR), arenas.index(pid, TOP)));
    }

    private IntStream objectsIn(int arena, int words) {
        IntStream.Builder found = IntStream.builder();
        for (int at = start(arena); at < start(arena) + words; at = after(at)) {
            if (cells.get(at, HeapLayout.CLASS) != 0) {
                found.add(at);
            }
        }
        return found.build();
    }

    /** What follows the object, or the free word, at this address. */
    private int after(int address) {
        return cells.get(address, HeapLayout.CLASS) == 0
                ? address + 1
                : address + HeapLayout.HEADER + Math.max(0, sizeOf(address));
    }

    private int sizeOf(int address) {
        return cells.get(address, HeapLayout.SIZE);
    }

    private int start(int arena) {
        return statics + arena * HeapLayout.ARENA_WORDS;
    }

    /** The first task builds most of a program's data, so it uses the common area from the start. */
    int allocate(int pid, int type, int words) {
        int own = pid == 0 ? tasks : pid;
        int cursor = arenas.get(own, CURSOR);
        if (!hardware.isTimed()
                && cursor <= SMALL
                && objectsIn(own, cursor).anyMatch(at -> cells.get(at, HeapLayout.CLASS) == type)) {
            collect(own);
        }
        int address =
                words < 0 || words > HeapLayout.COMMON_WORDS ? -1 : findRoomOrCollect(own, HeapLayout.HEADER + words);
        if (address < 0 && own != tasks && words >= 0 && words <= HeapLayout.COMMON_WORDS) {
            address = findRoomOrCollect(tasks, HeapLayout.HEADER + words);
        }
        if (address < 0) {
            throw new Fault(
                    Fault.Kind.BOUND,
                    "the objects need more than the heap of " + Words.grouped(HeapLayout.COMMON_WORDS) + " words");
        }
        cells.set(address, HeapLayout.CLASS, type);
        cells.set(address, HeapLayout.SIZE, words);
        return HeapLayout.REFERENCE + address;
    }

    private int findRoomOrCollect(int arena, int words) {
        int address = findRoom(arena, words);
        if (address < 0) {
            collect(arena);
            address = findRoom(arena, words);
        }
        return address;
    }

    /** The first gap from the cursor on that is large enough, or -1. */
    private int findRoom(int arena, int words) {
        int top = start(arena) + arenas.get(arena, TOP);
        int gap = start(arena) + arenas.get(arena, CURSOR);
        for (int at = gap; at < top && at - gap < words; at = after(at)) {
            gap = cells.get(at, HeapLayout.CLASS) == 0 ? gap : after(at);
        }
        if (gap + words > (arena == tasks ? end : start(arena + 1))) {
            return -1;
        }
        arenas.set(arena, CURSOR, gap + words - start(arena));
        arenas.set(arena, TOP, Math.max(top, gap + words) - start(arena));
        return gap;
    }

    private void collect(int arena) {
        Set<Integer> alive = marker.apply(arena);
        int top = 0;
        for (int address : objectsIn(arena, arenas.get(arena, TOP)).toArray()) {
            int next = after(address);
            if (alive.contains(address)) {
                top = next - start(arena);
            } else {
                if (!layout.hasBlocks()) {
                    bindings.release(address);
                }
                IntStream.range(address, next).forEach(word -> cells.set(word, 0, 0));
            }
        }
        arenas.set(arena, CURSOR, 0);
        arenas.set(arena, TOP, top);
    }

    private Set<Integer> mark(Consumer<IntConsumer> roots, IntStream permanent, IntPredicate within) {
        Set<Integer> alive = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>();
        IntConsumer reach = word -> {
            if (within.test(word - HeapLayout.REFERENCE) && isObject(word) && alive.add(word - HeapLayout.REFERENCE)) {
                open.push(word - HeapLayout.REFERENCE);
            }
        };
        permanent.forEach(open::push);
        roots.accept(reach);
        while (!open.isEmpty()) {
            int address = open.pop();
            reachFields(
                    layout.classes().get(cells.get(address, HeapLayout.CLASS)),
                    address + HeapLayout.HEADER,
                    sizeOf(address),
                    reach);
        }
        return alive;
    }

    private void reachFromTask(int pid, IntConsumer reach) {
        for (int slot = 0; slot < hardware.contexts().slots(); slot++) {
            reach.accept(hardware.contexts().slot(pid, slot));
        }
        hardware.stacks().contents(pid).forEach(reach);
    }

    /** Only the references are read, so that the search's result does not depend on the other words. */
    private void reachFields(ClassLayout type, int first, int words, IntConsumer reach) {
        List<ClassLayout.Field> fields = type.fields();
        for (int offset = 0, number = 0; offset < words && !fields.isEmpty(); number = (number + 1) % fields.size()) {
            if (fields.get(number).type() == ClassLayout.Type.REFERENCE) {
                reach.accept(cells.get(first + offset, 0));
            }
            offset += fields.get(number).type().words();
        }
    }
}
