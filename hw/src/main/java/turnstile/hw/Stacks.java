package turnstile.hw;

import java.util.stream.IntStream;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Words;

/** For each task of a program with a heap, the return addresses of its calls and the values that wait for them. */
public final class Stacks {
    private static final int MAIN_WORDS = 1 << 15;
    private static final int THREAD_WORDS = 1 << 10;

    /** A search stores so many words as one value. */
    private static final int ROW = 32;

    /** A return address is this plus the address, which tells it from the values around it. */
    private static final int RETURN = 0x6000_0000;

    private final Contexts contexts;
    private final Program program;
    private final Table words;

    /** One word: the highest pid that has ever made a call. The collector need not look beyond it. */
    private final Table highest;

    Stacks(State state, Contexts contexts, Program program) {
        this.contexts = contexts;
        this.program = program;
        this.highest = state.allocate(Table.Scope.SYSTEM, 1, 1);
        this.words = state.allocate(Table.Scope.PRIVATE, wordsFor(program) / ROW, ROW)
                .withRowsAsValues();
    }

    static int wordsFor(Program program) {
        return program.hasHeap() ? base(program.tasks().size()) : 0;
    }

    private static int base(int pid) {
        return pid == 0 ? 0 : MAIN_WORDS + (pid - 1) * THREAD_WORDS;
    }

    void push(int pid, int value) {
        int depth = contexts.stackPointer(pid);
        if (base(pid) + depth == base(pid + 1)) {
            throw new Fault(
                    Fault.Kind.BOUND,
                    "the calls of a thread need more than its stack of " + Words.grouped(depth) + " words");
        }
        if (depth == 0) {
            noteUse(pid);
        }
        words.set(0, base(pid) + depth, value);
        contexts.setStackPointer(pid, depth + 1);
    }

    /** Equal stacks must be equal words, so the freed one is cleared. */
    int pop(int pid) {
        int depth = contexts.stackPointer(pid) - 1;
        if (depth < 0) {
            throw new Fault("there is nothing on the stack");
        }
        int value = words.get(0, base(pid) + depth);
        words.set(0, base(pid) + depth, 0);
        contexts.setStackPointer(pid, depth);
        return value;
    }

    void pushReturn(int pid, int address) {
        push(pid, RETURN + address);
    }

    int popReturn(int pid) {
        int word = pop(pid);
        if (!isReturn(word)) {
            throw new Fault("RETURN without an INVOKE");
        }
        return word - RETURN;
    }

    private boolean isReturn(int word) {
        return word > RETURN
                && word - RETURN < program.code().size()
                && program.code().get(word - RETURN - 1).opcode == Opcode.INVOKE;
    }

    /** From now on the collector looks at this task's stack. */
    public void noteUse(int pid) {
        highest.set(0, 0, Math.max(pid, highest.get(0, 0)));
    }

    /** Where in the state the task's stack lies. */
    public IntStream wordsOf(int pid) {
        return IntStream.range(words.index(0, base(pid)), words.index(0, base(pid + 1)));
    }

    int highestPid() {
        return highest.get(0, 0);
    }

    /** From the top down. */
    IntStream contents(int pid) {
        int depth = program.hasHeap() ? contexts.stackPointer(pid) : 0;
        return IntStream.range(0, depth).map(i -> words.get(0, base(pid) + depth - 1 - i));
    }

    /** The innermost first. */
    public IntStream returnAddresses(int pid) {
        return contents(pid).filter(this::isReturn).map(word -> word - RETURN);
    }

    /** The address itself if it is in the user's code, and else the innermost call there that has not returned. */
    public int usersAddress(int pid, int pc) {
        return isInLibrary(pc)
                ? returnAddresses(pid)
                        .map(address -> address - 1)
                        .filter(call -> !isInLibrary(call))
                        .findFirst()
                        .orElse(pc)
                : pc;
    }

    private boolean isInLibrary(int pc) {
        return program.code().get(pc).position().file().origin() == SourceFile.Origin.RUNTIME;
    }
}
