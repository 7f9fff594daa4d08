package turnstile.hw;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turnstile.isa.HeapLayout;
import turnstile.isa.Program;
import turnstile.isa.Values;

/** Translates between the strings and boxes of {@link Values} and the words that stand for them on one machine. */
public final class ValueWords {
    /** What a native function sees of an object of the heap: something that equals nothing else. */
    private record Opaque(int reference) {}

    private static final List<Object> BLANKS = List.of("", 0, 0L, 0.0, 0.0f, (short) 0, (byte) 0, '\0', false);

    private final Values values;
    private final Heap heap;
    private final Memory memory;
    private final Map<String, Integer> classNumbers = new HashMap<>();

    public ValueWords(Program program, Heap heap, Memory memory) {
        this.values = program.heap().values();
        this.heap = heap;
        this.memory = memory;
        program.heap().classes().forEach(layout -> classNumbers.putIfAbsent(layout.name(), classNumbers.size()));
    }

    /** The string or box that the word stands for, if it does. */
    public Optional<Object> valueOf(int word) {
        if (values.has(word)) {
            return Optional.of(values.get(word));
        }
        // An object that only gives a value an identity has it in its one word, and the value's class.
        boolean oneWord = heap.isObject(word) && memory.peek(heap.addressOf(word, HeapLayout.SIZE)) == 1;
        int inner = oneWord ? memory.peek(heap.addressOf(word, HeapLayout.HEADER)) : 0;
        return values.has(inner) && classOf(inner) == classOf(word) ? Optional.of(values.get(inner)) : Optional.empty();
    }

    @Nullable
    Object toHost(int word) {
        return word == 0 ? null : valueOf(word).orElseGet(() -> new Opaque(word));
    }

    String text(int word) {
        return String.valueOf(toHost(word));
    }

    int toWord(@Nullable Object value, boolean unique) {
        return value == null
                ? 0
                : values.handleOf(value, unique)
                        .orElseThrow(() -> new Fault(
                                Fault.Kind.BOUND,
                                "the program has made millions of different strings or boxed numbers"));
    }

    int requireReference(int word) {
        if (!values.has(word) && !heap.isObject(word)) {
            throw new Fault("this is no object");
        }
        return word;
    }

    int classOf(int word) {
        if (!values.has(word)) {
            return memory.peek(heap.addressOf(word, HeapLayout.CLASS));
        }
        Object value = values.get(word);
        return classNumbers.getOrDefault(
                value instanceof Values.Type
                        ? "java.lang.Class"
                        : value.getClass().getName(),
                0);
    }

    int blank(int word) {
        Object value = values.has(word) ? values.get(word) : null;
        Object blank = blankOf(value);
        return blank == null ? word : toWord(blank, true);
    }

    /** Of the arguments of a format, the classes are kept too. */
    private static @Nullable Object blankOf(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(ValueWords::blankOf).toList();
        }
        for (int i = 0; value != null && i < BLANKS.size(); i++) {
            if (BLANKS.get(i).getClass().equals(value.getClass())) {
                return BLANKS.get(i);
            }
        }
        return null;
    }

    int withIdentity(int pid, int word) {
        if (!values.has(word) || values.isUnique(word) || classOf(word) == 0) {
            return word;
        }
        int wrapper = heap.allocate(pid, classOf(word), 1);
        memory.cells().set(heap.addressOf(wrapper, HeapLayout.HEADER), 0, word);
        return wrapper;
    }
}
