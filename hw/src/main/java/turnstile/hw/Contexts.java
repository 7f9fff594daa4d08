package turnstile.hw;

import java.util.Arrays;
import java.util.stream.IntStream;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Section;

/**
 * A register bank for each task: program counter, flags, registers, local words and call stack. A core runs a task
 * by working on its bank, so a context switch copies nothing.
 */
public final class Contexts {
    /** The pid of a spare bank in which invariants are evaluated. */
    public static final int MONITOR = -1;

    public static final int STACK_DEPTH = 16;

    static final int PC = 0;
    /** The sign of the last comparison. */
    static final int FLAGS = 1;

    static final int INTERRUPTS_OFF = 2;

    static final int SLOTS = 3;

    private final Table table;
    private final int slots;

    /** False for most programs, which spares each context switch a look at the flag. */
    private final boolean interruptsCanBeOff;
    /** The stack's depth; the return addresses follow it. */
    private final int stack;

    Contexts(State state, Program program) {
        int most = Operand.REGISTERS;
        for (Section section : program.sections()) {
            most = Math.max(most, section.slots());
        }
        slots = most;
        interruptsCanBeOff = program.uses(Opcode.CLI) || program.hasHandlers();
        stack = SLOTS + slots;
        int columns = stack + 1 + (program.uses(Opcode.CALL) ? STACK_DEPTH : 0) + (program.hasHeap() ? 1 : 0);
        table = state.allocate(Table.Scope.PRIVATE, program.tasks().size() + 1, columns);
        for (int pid = 0; pid < program.tasks().size(); pid++) {
            reset(pid, program.tasks().get(pid).entry());
        }
    }

    /** Where the task's bank begins in the state. */
    public int base(int pid) {
        return table.index(pid + 1, 0);
    }

    /** A row for each bank. */
    public Table table() {
        return table;
    }

    public int width() {
        return table.columns();
    }

    /** Where in the state one of the task's registers or local words lies. */
    public int slotWord(int pid, int slot) {
        return table.index(pid + 1, SLOTS + slot);
    }

    /** The words of the state that hold the task's return addresses. */
    public IntStream stackWords(int pid) {
        return IntStream.range(table.index(pid + 1, stack + 1), base(pid) + width());
    }

    /** Where in the state the depth of the task's stack lies. */
    public int depthWord(int pid) {
        return table.index(pid + 1, stack);
    }

    public int slots() {
        return slots;
    }

    public int pc(int pid) {
        return table.get(pid + 1, PC);
    }

    public void setPc(int pid, int pc) {
        table.set(pid + 1, PC, pc);
    }

    /** Negative, 0 or positive, as the last comparison came out. */
    public int flags(int pid) {
        return table.get(pid + 1, FLAGS);
    }

    public void clearFlags(int pid) {
        table.set(pid + 1, FLAGS, 0);
    }

    public int slot(int pid, int slot) {
        return table.get(pid + 1, SLOTS + slot);
    }

    public void setSlot(int pid, int slot, int value) {
        table.set(pid + 1, SLOTS + slot, value);
    }

    public boolean interruptsOff(int pid) {
        return interruptsCanBeOff && table.get(pid + 1, INTERRUPTS_OFF) != 0;
    }

    public void setInterruptsOff(int pid, boolean off) {
        table.set(pid + 1, INTERRUPTS_OFF, off ? 1 : 0);
    }

    public int stackDepth(int pid) {
        return table.get(pid + 1, stack);
    }

    public int returnAddress(int pid, int level) {
        return table.get(pid + 1, stack + 1 + level);
    }

    /** How many words are on the task's stack in {@link Stacks}. Only a program with a heap has this register. */
    int stackPointer(int pid) {
        return table.get(pid + 1, width() - 1);
    }

    void setStackPointer(int pid, int words) {
        table.set(pid + 1, width() - 1, words);
    }

    void push(int pid, int returnAddress) {
        if (stackDepth(pid) == STACK_DEPTH) {
            throw new Fault("calls are nested more than " + STACK_DEPTH + " deep");
        }
        table.set(pid + 1, stack + table.add(pid + 1, stack, 1), returnAddress);
    }

    int pop(int pid) {
        int depth = stackDepth(pid);
        if (depth == 0) {
            throw new Fault("RET without a CALL");
        }
        int returnAddress = returnAddress(pid, depth - 1);
        table.set(pid + 1, stack + depth, 0);
        table.set(pid + 1, stack, depth - 1);
        return returnAddress;
    }

    public int[] save(int pid) {
        return Arrays.copyOfRange(table.words, base(pid), base(pid) + width());
    }

    public void restore(int pid, int[] saved) {
        System.arraycopy(saved, 0, table.words, base(pid), width());
    }

    /** Clears the bank, ready to start at {@code entry}. */
    public void reset(int pid, int entry) {
        setPc(pid, entry);
        Arrays.fill(table.words, base(pid) + 1, base(pid) + width(), 0);
    }
}
