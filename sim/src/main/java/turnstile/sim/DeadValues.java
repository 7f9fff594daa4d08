package turnstile.sim;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Contexts;
import turnstile.isa.ControlFlow;
import turnstile.isa.Instruction;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Section;
import turnstile.isa.SystemCall;

/**
 * Finds the registers and locals whose values cannot matter any more, so that the search can clear them and see two
 * states as one. A value matters if it can reach shared state, a branch, an index or a divisor. One that is only
 * printed, or only feeds itself, does not.
 */
public final class DeadValues {
    /** Sections whose instructions times slots exceed this are left as they are. */
    private static final long LARGEST = 1L << 28;

    private static final int FLAGS = 0;

    private final Program program;
    private final ControlFlow flow;
    private final BitSet idle;
    /** For each address, what is live before it: bit 0 is the flags, and the slots follow. */
    private final @Nullable BitSet[] live;

    public DeadValues(Program program) {
        this(program, new BitSet());
    }

    /** A value that only goes to one of the {@code idle} shared words does not matter either. */
    public DeadValues(Program program, BitSet idle) {
        this.idle = idle;
        this.program = program;
        this.flow = new ControlFlow(program);
        this.live = new BitSet[program.code().size()];
    }

    public void clear(Contexts contexts, int pid) {
        BitSet needed = liveAt(contexts.pc(pid));
        if (!needed.get(FLAGS)) {
            contexts.clearFlags(pid);
        }
        for (int slot = 0; slot < contexts.slots(); slot++) {
            if (!needed.get(slot + 1)) {
                contexts.setSlot(pid, slot, 0);
            }
        }
    }

    /** Whether the slot's value can still matter when the task is about to execute that address. */
    public boolean isLive(int pc, int slot) {
        return liveAt(pc).get(slot + 1);
    }

    /** Whether any word that the operand may name can still matter there. */
    public boolean isLive(int pc, Operand slots) {
        return isLive(liveAt(pc), slots);
    }

    public boolean flagsAreLive(int pc) {
        return liveAt(pc).get(FLAGS);
    }

    private BitSet liveAt(int pc) {
        if (live[pc] == null) {
            analyse(program.sectionAt(pc));
        }
        return Objects.requireNonNull(live[pc]);
    }

    /** Works backwards from every instruction until nothing more turns out to be live. */
    private void analyse(Section section) {
        if ((long) (section.end() - section.start()) * section.slots() > LARGEST) {
            BitSet everything = new BitSet();
            everything.set(0, section.slots() + 1);
            Arrays.fill(live, section.start(), section.end(), everything);
            return;
        }
        BitSet[] after = new BitSet[section.end() - section.start()];
        Arrays.setAll(after, i -> new BitSet());
        BitSet open = new BitSet();
        open.set(0, after.length);
        for (int i = after.length - 1; i >= 0; i = open.length() - 1) {
            open.clear(i);
            int pc = section.start() + i;
            BitSet before = liveBefore(program.code().get(pc), after[i]);
            live[pc] = before;
            for (int earlier : flow.before(pc)) {
                BitSet theirs = after[earlier - section.start()];
                int known = theirs.cardinality();
                theirs.or(before);
                if (theirs.cardinality() > known) {
                    open.set(earlier - section.start());
                }
            }
        }
    }

    private BitSet liveBefore(Instruction in, BitSet after) {
        BitSet live = (BitSet) after.clone();
        switch (in.opcode) {
            case MOVE -> {
                kill(live, in.a);
                useIf(in.a.isShared() ? !idle.get(in.a.value()) : isLive(after, in.a), live, in.b);
            }
            case ADD, SUB, MUL, MIN, MAX, AND, OR, XOR, SHL, SHR, SHRU, NEG -> useIf(isLive(after, in.a), live, in.b);
            case DIV, MOD -> use(live, in.b);
            case CMP -> {
                live.clear(FLAGS);
                useIf(after.get(FLAGS), live, in.a);
                useIf(after.get(FLAGS), live, in.b);
            }
            case JE, JNE, JL, JLE, JG, JGE -> live.set(FLAGS);
            case TSL, PID, WORK, ANY -> {
                kill(live, in.a);
                use(live, in.b);
                use(live, in.c);
            }
            case XCHG, FAA -> {
                kill(live, in.a);
                useIf(!idle.get(in.b.value()), live, in.a);
            }
            case CAS -> {
                live.clear(FLAGS);
                use(live, in.a);
                use(live, in.c);
            }
            case TRAP -> {
                if (SystemCall.of(in.a).hasResult()) {
                    kill(live, in.b);
                } else {
                    useIf(!in.isCall(SystemCall.PAUSE), live, in.b);
                    use(live, in.c);
                }
            }
            case PRINT, WRITE, TIMEOUT -> {}
            default -> {
                int results = in.opcode.needsHeap() ? in.results() : 0;
                in.operands().subList(0, results).forEach(operand -> kill(live, operand));
                in.operands().subList(results, in.operands().size()).forEach(operand -> use(live, operand));
            }
        }
        for (Operand operand : in.operands()) {
            if (operand.isIndexed()) {
                live.set(operand.index() + 1);
            }
        }
        return live;
    }

    private static boolean isLive(BitSet live, Operand target) {
        int next = live.nextSetBit(target.value() + 1);
        return next >= 0 && next <= target.value() + target.length();
    }

    private static void kill(BitSet live, Operand target) {
        if (target.kind() == Operand.Kind.PRIVATE && !target.isIndexed()) {
            live.clear(target.value() + 1);
        }
    }

    private static void useIf(boolean matters, BitSet live, Operand source) {
        if (matters) {
            use(live, source);
        }
    }

    private static void use(BitSet live, Operand source) {
        if (source.kind() == Operand.Kind.PRIVATE) {
            live.set(source.value() + 1, source.value() + 1 + source.length());
        }
    }
}
