package turnstile.hw;

import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;

/**
 * Fetches and executes instructions. All cores are alike and keep their registers in {@link Contexts}, so this one
 * object does the work of whichever core's turn it is. An instruction that faults leaves the context as it was.
 */
public final class Cpu {
    /** An atomic block that runs longer than this counts as one that never ends. */
    public static final int ATOMIC_LIMIT = 10_000_000;

    private final Hardware hardware;
    private final Program program;
    private final Instruction[] code;
    private final Contexts contexts;
    private final Memory memory;
    private final State state;
    private final HeapInstructions heapInstructions;
    private TrapHandler kernel = TrapHandler.NONE;

    /** Keeps track of the region markers, which only annotate a program. */
    private TrapHandler markers = TrapHandler.NONE;

    private boolean kernelRequested;

    // These describe the current call of run, and mean nothing between calls.
    private int pid;
    private int bank;
    private int executed;
    private boolean stopRequested;
    private boolean busLocked;
    private int atomicDepth;
    private boolean running;

    Cpu(Hardware hardware, Program program) {
        this.hardware = hardware;
        this.program = program;
        this.code = program.code().toArray(new Instruction[0]);
        this.contexts = hardware.contexts();
        this.memory = hardware.memory();
        this.state = hardware.state();
        this.heapInstructions = new HeapInstructions(hardware, program, this);
    }

    public void setTrapHandler(TrapHandler handler) {
        kernel = handler;
    }

    public void setMarkerHandler(TrapHandler handler) {
        markers = handler;
    }

    public Instruction instructionAt(int address) {
        return code[address];
    }

    /** The instruction that the task executes next. */
    public Instruction next(int task) {
        return code[contexts.pc(task)];
    }

    /**
     * Runs the task for {@code budget} instructions, or until someone calls {@link #requestKernel}. An atomic block is never
     * cut short, so it may go over the budget. {@link #takeExecuted} then tells how many there were, also after a fault.
     */
    public void run(int task, int budget) {
        pid = task;
        bank = contexts.base(task);
        executed = 0;
        stopRequested = false;
        busLocked = false;
        contexts.pc(task); // Registers bypass the state's watcher, so tell it once that this bank is in use.
        running = true;
        try {
            if (hardware.observers.length == 0) {
                runUnobserved(budget);
            } else {
                do {
                    executeOne();
                } while (executed < budget && !stopRequested);
            }
        } finally {
            running = false;
        }
    }

    /** The inner loop of the whole simulator. It keeps in local variables what {@link #executeOne} fetches each time. */
    private void runUnobserved(int budget) {
        int[] words = state.words;
        Instruction[] instructions = code;
        int counter = bank + Contexts.PC;
        int pc = words[counter];
        do {
            pc = execute(instructions[pc], pc, words);
            words[counter] = pc;
        } while (++executed < budget && !stopRequested);
    }

    /** For observers: whether what they hear happens within an instruction. */
    public boolean isExecuting() {
        return running;
    }

    /** The task whose instruction is in progress; -1 between two instructions. */
    public int currentTask() {
        return running ? pid : -1;
    }

    /** Something has happened that the kernel must look at, so {@link #run} returns after the current instruction. */
    public void requestKernel() {
        stopRequested = true;
        kernelRequested = true;
    }

    public boolean isKernelRequested() {
        return kernelRequested;
    }

    public void clearKernelRequest() {
        kernelRequested = false;
    }

    /** The instructions completed in the current call of {@link #run}. */
    public int executed() {
        return executed;
    }

    public int takeExecuted() {
        int count = executed;
        executed = 0;
        return count;
    }

    private void executeOne() {
        int[] words = state.words;
        int pc = words[bank + Contexts.PC];
        if (pid != Contexts.MONITOR) {
            for (HardwareObserver observer : hardware.observers) {
                observer.executing(pid, pc);
            }
        }
        words[bank + Contexts.PC] = execute(code[pc], pc, words);
        executed++;
    }

    /** Returns the address of the instruction after this one. */
    private int execute(Instruction in, int pc, int[] words) {
        switch (in.opcode) {
            case MOVE -> {
                return move(in.a, value(in.b)) ? pc + 1 : pc;
            }
            case ADD, SUB, MUL, DIV, MOD, MIN, MAX, AND, OR, XOR, SHL, SHR, SHRU, NEG -> {
                int target = slotIndex(in.a);
                words[target] = Alu.apply(in.opcode, words[target], value(in.b));
            }
            case CMP -> words[bank + Contexts.FLAGS] = Integer.compare(value(in.a), value(in.b));
            case JMP, JE, JNE, JL, JLE, JG, JGE -> {
                return Alu.jumps(in.opcode, words[bank + Contexts.FLAGS]) ? in.a.value() : pc + 1;
            }
            case TSL, XCHG, CAS, FAA -> readModifyWrite(in);
            case TRAP, PRINT, CLI, STI, OWNS, WRITE -> kernel.trap(pid, in);
            case CRITICAL, ENDCRITICAL, DOORWAY, ENDDOORWAY -> markers.trap(pid, in);
            default -> {
                return executeRare(in, pc);
            }
        }
        return pc + 1;
    }

    /** Kept apart so that the common instructions fit in one piece of compiled host code. */
    private int executeRare(Instruction in, int pc) {
        switch (in.opcode) {
            case CALL -> {
                contexts.push(pid, pc + 1);
                return in.a.value();
            }
            case RET -> {
                return contexts.pop(pid);
            }
            case ATOMIC, OBSERVE -> {
                return program.hasHeap() && in.opcode == Opcode.ATOMIC
                        ? indivisiblyUntilAsleep(pc)
                        : indivisibly(in, pc);
            }
            case WORK -> {
                int left = Math.max(value(in.a), 1) - 1;
                assign(in.a, left);
                return left > 0 ? pc : pc + 1;
            }
            case HALT -> {
                return halt(in);
            }
            case NONCRITICAL -> {
                // The task stays here until it leaves the region, if it ever does.
                markers.trap(pid, in);
                return pc;
            }
            case FENCE -> memory.fence(pid);
            case ANY -> assign(in.a, any(value(in.b), value(in.c)));
            case PID -> assign(in.a, pid);
            case FAIL -> throw new Fault(Fault.Kind.ASSERTION, in.a.text());
            case FAULT -> throw new Fault(in.a.text());
            case CUT -> throw new Fault(Fault.Kind.ASSUMPTION, "an assumption is false");
            default -> {
                return in.opcode.needsHeap() ? heapInstructions.execute(pid, in, pc) : pc + 1;
            }
        }
        return pc + 1;
    }

    private int halt(Instruction in) {
        if (pid == Contexts.MONITOR) {
            stopRequested = true;
        } else {
            markers.trap(pid, in);
            kernel.trap(pid, in);
        }
        // The task stays here, unless it is a handler, which the kernel has set back to its start.
        return contexts.pc(pid);
    }

    private boolean move(Operand to, int value) {
        if (!to.isShared()) {
            assign(to, value);
        } else if (busLocked) {
            memory.write(pid, locate(to), value);
        } else {
            return memory.store(pid, locate(to), value);
        }
        return true;
    }

    private void readModifyWrite(Instruction in) {
        int operand = value(in.a);
        int address = locate(in.b);
        memory.fence(pid);
        int old = memory.load(pid, address);
        switch (in.opcode) {
            case TSL -> memory.write(pid, address, 1);
            case XCHG -> memory.write(pid, address, operand);
            case FAA -> memory.write(pid, address, old + operand);
            default -> {
                if (old == operand) {
                    memory.write(pid, address, value(in.c));
                }
                state.words[bank + Contexts.FLAGS] = Integer.compare(old, operand);
            }
        }
        assign(in.a, old);
    }

    private int any(int low, int high) {
        if (low > high) {
            throw new Fault("any(" + low + ", " + high + ") has no value");
        }
        return hardware.choose(low, high);
    }

    /** Runs up to the next END without letting any other core near the memory. */
    private int indivisibly(Instruction begin, int pc) {
        busLocked = begin.opcode == Opcode.ATOMIC;
        if (busLocked) {
            memory.fence(pid);
        }
        contexts.setPc(pid, pc + 1);
        LoopDetector loop = null;
        for (int count = 0; next(pid).opcode != Opcode.END; count++) {
            if (count == LoopDetector.PATIENCE) {
                loop = new LoopDetector(hardware, pid);
            }
            if (count > ATOMIC_LIMIT || (loop != null && loop.isBackWhereItWas())) {
                throw new Fault("this atomic step never ends");
            }
            executeOne();
        }
        busLocked = false;
        executeOne();
        return contexts.pc(pid);
    }

    /** The library of Java nests its atomic blocks. A call that may sleep ends them all, as the last act of the step. */
    private int indivisiblyUntilAsleep(int pc) {
        if (busLocked) {
            atomicDepth++;
            return pc + 1;
        }
        busLocked = true;
        atomicDepth = 1;
        contexts.setPc(pid, pc + 1);
        for (int count = 0; atomicDepth > 0; count++) {
            if (count > ATOMIC_LIMIT) {
                throw new Fault("this atomic step never ends");
            }
            Instruction in = next(pid);
            executeOne();
            atomicDepth = in.maySleep() || in.opcode == Opcode.HALT || in.isCall(SystemCall.EXIT_ALL)
                    ? 0
                    : in.opcode == Opcode.END ? atomicDepth - 1 : atomicDepth;
        }
        busLocked = false;
        return contexts.pc(pid);
    }

    /** For observers: whether the instruction at hand is within an atomic block. */
    public boolean isBusLocked() {
        return busLocked;
    }

    /** The value of an operand of the running task; for a shared word, a load. */
    public int value(Operand operand) {
        Operand.Kind kind = operand.kind();
        if (kind == Operand.Kind.PRIVATE) {
            return state.words[slotIndex(operand)];
        }
        return kind == Operand.Kind.SHARED ? memory.load(pid, locate(operand)) : operand.value();
    }

    /** Sets a register or local word of the running task. */
    public void assign(Operand operand, int value) {
        state.words[slotIndex(operand)] = value;
    }

    private int slotIndex(Operand operand) {
        return bank + Contexts.SLOTS + locate(operand);
    }

    /** The slot, address or object that an operand of the running task names. */
    public int locate(Operand operand) {
        if (!operand.isIndexed()) {
            return operand.value();
        }
        int index = state.words[bank + Contexts.SLOTS + operand.index()];
        if (index < 0 || index >= operand.length()) {
            throw outOfRange(operand, index);
        }
        return operand.value() + index;
    }

    private Fault outOfRange(Operand array, int index) {
        String name = switch (array.kind()) {
            case SHARED -> program.variableAt(array.value()).name();
            case OBJECT -> program.objects().get(array.value()).name();
            case REGION -> program.regions().get(array.value()).name();
            case TASK -> program.taskName(array.value());
            default -> program.sectionAt(contexts.pc(pid)).nameOf(array.value());
        };
        return new Fault("index " + index + " is out of range for " + name + "[" + array.length() + "]");
    }
}
