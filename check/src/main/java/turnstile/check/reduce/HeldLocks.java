package turnstile.check.reduce;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import turnstile.isa.ControlFlow;
import turnstile.isa.Instruction;
import turnstile.isa.KernelObject;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;

/** The locks that a process is sure to hold at each instruction: mutexes, and semaphores that are used as one. */
final class HeldLocks {
    private final Program program;
    private final ControlFlow flow;

    /** For each process's entry and each address that it can reach, the objects that it has taken on every path there. */
    private final Map<Integer, Map<Integer, BitSet>> taken = new HashMap<>();

    private final BitSet locks = new BitSet();

    HeldLocks(Program program) {
        this.program = program;
        this.flow = new ControlFlow(program);
        program.tasks().forEach(task -> taken.computeIfAbsent(task.entry(), this::analyse));
        for (int object = 0; object < program.objects().size(); object++) {
            KernelObject declared = program.objects().get(object);
            locks.set(object, declared.kind().isMutex() || (declared.kind().isSemaphore() && declared.value() <= 1));
        }
        taken.values().forEach(byAddress -> byAddress.forEach(this::distrustStrayUp));
    }

    BitSet at(int entry, int pc) {
        BitSet held = (BitSet) taken.getOrDefault(entry, Map.of())
                .getOrDefault(pc, new BitSet())
                .clone();
        held.and(locks);
        return held;
    }

    /** A semaphore admits one at a time only if nobody but its holder ever ups it, and then once. */
    private void distrustStrayUp(int pc, BitSet held) {
        Instruction in = program.code().get(pc);
        if (in.isCall(SystemCall.UP)
                && (in.b.isIndexed() || in.c.kind() != Operand.Kind.NONE || !held.get(in.b.value()))) {
            locks.clear(in.b.value(), in.b.value() + in.b.length());
        }
    }

    /** Begins by supposing that everything is held everywhere but at the entry, and takes away until all agrees. */
    private Map<Integer, BitSet> analyse(int entry) {
        Map<Integer, BitSet> held = new TreeMap<>();
        program.reachableFrom(entry).stream().forEach(pc -> {
            BitSet all = new BitSet();
            all.set(0, pc == entry ? 0 : program.objects().size());
            held.put(pc, all);
        });
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Map.Entry<Integer, BitSet> here : held.entrySet()) {
                int known = here.getValue().cardinality();
                for (int earlier : flow.before(here.getKey())) {
                    BitSet before = held.get(earlier);
                    if (before != null) {
                        here.getValue().and(after(program.code().get(earlier), before));
                    }
                }
                changed |= here.getValue().cardinality() < known;
            }
        }
        return held;
    }

    private static BitSet after(Instruction in, BitSet before) {
        BitSet held = (BitSet) before.clone();
        if ((in.isCall(SystemCall.DOWN) || in.isCall(SystemCall.MUTEX_LOCK)) && !in.b.isIndexed()) {
            held.set(in.b.value());
        } else if (in.isCall(SystemCall.UP) || in.isCall(SystemCall.MUTEX_UNLOCK)) {
            held.clear(in.b.value(), in.b.value() + in.b.length());
        } else if (in.maySleep() && in.c.kind() == Operand.Kind.OBJECT) {
            held.clear(in.c.value(), in.c.value() + in.c.length());
        }
        return held;
    }
}
