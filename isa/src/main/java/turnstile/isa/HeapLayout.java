package turnstile.isa;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a compiled Java program says about its heap. The static fields lie at address 0, as the fields of class 0. Then
 * comes an arena for each thread, so that what one allocates does not depend on the others, and then the common area.
 */
public final class HeapLayout {
    public static final HeapLayout NONE = new HeapLayout(List.of(), false);

    /** A reference is this plus the address of the object's header. */
    public static final int REFERENCE = 0x4000_0000;

    // An object's header. Its fields follow.
    public static final int CLASS = 0;
    public static final int SIZE = 1;
    public static final int BINDINGS = 2;
    public static final int HEADER = 3;

    public static final int ARENA_WORDS = 512;
    public static final int COMMON_WORDS = 1 << 17;

    private final List<ClassLayout> classes;
    private final boolean endless;
    private final Values values = new Values();

    /** {@code endless} says that some thread loops for ever by design. */
    public HeapLayout(List<ClassLayout> classes, boolean endless) {
        this.classes = List.copyOf(classes);
        this.endless = endless;
    }

    public List<ClassLayout> classes() {
        return classes;
    }

    public boolean isEndless() {
        return endless;
    }

    /** All machines that run the program share them, so that their states can be compared. */
    public Values values() {
        return values;
    }

    public int staticWords() {
        return classes.isEmpty() ? 0 : classes.get(0).words();
    }

    /** The shared words from address 0 on that the heap takes. */
    public int wordsFor(int tasks) {
        return classes.isEmpty() ? 0 : staticWords() + tasks * ARENA_WORDS + COMMON_WORDS;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HeapLayout layout && classes.equals(layout.classes) && endless == layout.endless;
    }

    @Override
    public int hashCode() {
        return classes.hashCode();
    }
}
