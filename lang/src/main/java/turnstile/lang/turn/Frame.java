package turnstile.lang.turn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Operand;
import turnstile.isa.Section;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Position;

/** A section's private words: a stack of temporaries in the registers, and the named locals behind them. */
final class Frame {

    private final ProgramBuilder builder;
    private final UniqueNames names = new UniqueNames();
    private final List<Section.Local> locals = new ArrayList<>();
    private final List<Operand> spilled = new ArrayList<>();
    private final Map<List<Object>, Deque<Operand>> free = new HashMap<>();
    private final Deque<Map.Entry<List<Object>, Operand>> taken = new ArrayDeque<>();
    private int slots = Operand.REGISTERS;
    private int temporaries;

    Frame(ProgramBuilder builder) {
        this.builder = builder;
    }

    Operand temporary(Position at) {
        int number = temporaries++;
        if (number < Operand.REGISTERS) {
            return Operand.slot(number);
        }
        if (number - Operand.REGISTERS == spilled.size()) {
            spilled.add(allocate(at, "temp", null));
        }
        return spilled.get(number - Operand.REGISTERS);
    }

    int temporaries() {
        return temporaries;
    }

    void releaseTemporaries(int keep) {
        temporaries = keep;
    }

    /** The word of a declaration. Each inlined copy of a proc gets the same one, which keeps states small. */
    Operand local(Position at, String name, @Nullable Integer size) {
        List<Object> origin = Arrays.asList(at.file(), at.line(), at.column(), name, size);
        Deque<Operand> unused = free.get(origin);
        Operand local = unused == null || unused.isEmpty() ? allocate(at, name, size) : unused.pop();
        taken.push(Map.entry(origin, local));
        return local;
    }

    int localsInUse() {
        return taken.size();
    }

    void releaseLocals(int keep) {
        while (taken.size() > keep) {
            Map.Entry<List<Object>, Operand> local = taken.pop();
            free.computeIfAbsent(local.getKey(), origin -> new ArrayDeque<>()).push(local.getValue());
        }
    }

    List<Section.Local> locals() {
        return locals;
    }

    private Operand allocate(Position at, String name, @Nullable Integer size) {
        int length = ProgramBuilder.length(at, size);
        builder.require(at, (long) slots + length, Limits.PRIVATE_WORDS, "local words");
        locals.add(new Section.Local(names.unique(name), slots, length, size != null));
        slots += length;
        return Operand.slot(slots - length);
    }
}
