package turnstile.sim;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Blocks;
import turnstile.hw.Choices;
import turnstile.hw.Contexts;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.Heap;
import turnstile.hw.InterruptController;
import turnstile.hw.Memory;
import turnstile.hw.Stacks;
import turnstile.hw.State;
import turnstile.hw.StoreBuffers;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.Position;
import turnstile.kernel.Kernel;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.ProcessTable;
import turnstile.sync.Sync;

/**
 * The hardware with the kernel booted on it and one program loaded. Everything outside the kernel asks its questions
 * here. Nothing happens by itself: a {@link Simulation} runs a machine in time, and {@link Moves} without.
 */
public final class Machine {
    final Hardware hardware;
    final Kernel kernel;

    private final Program program;
    private final Options options;
    private final Regions regions;

    Machine(Program program, Options options, boolean timed) {
        this.program = program;
        this.options = options;
        hardware = new Hardware(program, options, timed);
        kernel = new Kernel(program, options, hardware, new Sync());
        regions = new Regions(program, hardware, kernel.processes(), kernel.scheduler());
        hardware.cpu().setMarkerHandler(regions::pass);
    }

    /** A freshly booted machine without a clock, on which the caller decides who moves. */
    public static Machine untimed(Program program, Options options) {
        return new Machine(program, options, false);
    }

    /** A machine in this one's state, without its clock and its observers. */
    public Machine untimedCopy(Options newOptions) {
        Machine copy = untimed(program, newOptions);
        copy.state().adopt(state());
        copy.kernel.stateRestored();
        return copy;
    }

    public Machine untimedCopy() {
        return untimedCopy(options);
    }

    public Program program() {
        return program;
    }

    public Options options() {
        return options;
    }

    /** Every word that can change. */
    public State state() {
        return hardware.state();
    }

    public ProcessTable processes() {
        return kernel.processes();
    }

    public Pcb process(int pid) {
        return kernel.processes().get(pid);
    }

    public ProcessState stateOf(int pid) {
        return process(pid).state();
    }

    public Regions regions() {
        return regions;
    }

    /** The words of the state that only this process changes: its registers, and where it stands among the regions. */
    public int[] privateWords(int pid) {
        int base = contexts().base(pid);
        return IntStream.concat(IntStream.range(base, base + contexts().width()), regions.wordsOf(pid))
                .toArray();
    }

    /** Where the registers, the stack and the arena of a thread of Java or C lie in the state. Not for main. */
    public IntStream threadWords(int pid) {
        int base = contexts().base(pid);
        return IntStream.concat(
                IntStream.range(base, base + contexts().width()),
                IntStream.concat(stacks().wordsOf(pid), heap().wordsOf(pid)));
    }

    public Stacks stacks() {
        return hardware.stacks();
    }

    public Contexts contexts() {
        return hardware.contexts();
    }

    public Memory memory() {
        return hardware.memory();
    }

    /** What the memory holds at that address. */
    public int word(int address) {
        return hardware.memory().peek(address);
    }

    public StoreBuffers storeBuffers() {
        return hardware.memory().buffers();
    }

    public InterruptController interruptController() {
        return hardware.interrupts();
    }

    /** A semaphore's count. */
    public int count(int semaphore) {
        return kernel.semaphores().count(semaphore);
    }

    /** Who holds a mutex, or {@link Pcb#NOBODY}. */
    public int owner(int mutex) {
        return kernel.mutexes().owner(mutex);
    }

    /** The pids on a kernel object's queue. */
    public List<Integer> sleepers(int object) {
        return kernel.queues().sleepers(object).stream().map(Pcb::pid).toList();
    }

    /** The process that a running handler interrupted, or {@link Pcb#NOBODY} if its core was idle. */
    public int victimOf(int handler) {
        Pcb victim = kernel.interrupts().victimOf(process(handler));
        return victim == null ? Pcb.NOBODY : victim.pid();
    }

    /**
     * Whether the process cannot go on unless somebody wakes a sleeper. One that waits in {@code join} does not depend on
     * that as long as the process that it waits for can go on.
     */
    public boolean dependsOnWakeup(int pid) {
        Pcb awaited = process(pid);
        for (int links = 0; awaited.state() == ProcessState.JOINING; links++) {
            if (links == processes().size()) {
                return true;
            }
            awaited = process(awaited.joins());
        }
        return awaited.state() == ProcessState.ASLEEP
                || (awaited.pid() != pid && awaited.state() == ProcessState.CRASHED);
    }

    public Instruction nextInstruction(int pid) {
        return hardware.cpu().next(pid);
    }

    /** The code address to show for a process: the call that it sleeps in, or else its next instruction. */
    public int currentAddress(int pid) {
        Pcb process = process(pid);
        int pc = process.pc();
        boolean inCall = !isExecuting(pid)
                && (process.state().isOnQueue()
                        || process.state() == ProcessState.PAUSED
                        || process.state() == ProcessState.JOINING);
        return shownAddress(pid, inCall && pc > 0 && program.code().get(pc - 1).opcode == Opcode.TRAP ? pc - 1 : pc);
    }

    /** Where the process is at this address within the library of Java or C, the user's call that led there. */
    public int shownAddress(int pid, int pc) {
        return hardware.stacks().usersAddress(pid, pc);
    }

    /** The addresses at which the process goes on when its calls return. */
    public IntStream returnAddresses(int pid) {
        return IntStream.concat(
                IntStream.range(0, contexts().stackDepth(pid))
                        .map(level -> contexts().returnAddress(pid, level)),
                hardware.stacks().returnAddresses(pid));
    }

    /** Whether it is a place for a thread of Java or C that no thread has taken yet. */
    public boolean isSpareSlot(int pid) {
        return program.hasHeap() && stateOf(pid) == ProcessState.NEW;
    }

    /** All but the spare slots. */
    public IntStream usedPids() {
        return IntStream.range(0, program.tasks().size()).filter(pid -> !isSpareSlot(pid));
    }

    /** Grows whenever a search takes a telling value in place of all. Only differences mean anything. */
    public long samples() {
        return hardware.samples();
    }

    /** For a process that is about to execute THROWN: the address that the exception came from. */
    public int siteOfThrow(int pid) {
        Operand site = nextInstruction(pid).b;
        return Ints.constrainToRange(
                site.kind() == Operand.Kind.PRIVATE ? contexts().slot(pid, site.value()) : site.value(),
                0,
                program.code().size() - 1);
    }

    public Blocks blocks() {
        return hardware.blocks();
    }

    public Heap heap() {
        return hardware.heap();
    }

    /** For observers: whether what they hear happens within an atomic block. */
    public boolean isBusLocked() {
        return hardware.cpu().isBusLocked();
    }

    public Position position(int pid) {
        return program.code().get(currentAddress(pid)).position();
    }

    /** For observers: whether what they hear happens within an instruction of this process. */
    public boolean isExecuting(int pid) {
        return pid != Pcb.NOBODY && hardware.cpu().currentTask() == pid;
    }

    public void decideBy(Choices choices) {
        hardware.decideBy(choices);
    }

    /** Lets a runnable process execute up to {@code budget} instructions. Returns what went wrong, if anything did. */
    public @Nullable Failure run(int pid, int budget) {
        return run(process(pid), budget);
    }

    @Nullable
    Failure run(Pcb process, int budget) {
        try {
            kernel.run(process, budget);
            return null;
        } catch (Fault fault) {
            return new Failure(
                    fault.kind(),
                    process.pid(),
                    fault.place().orElse(shownAddress(process.pid(), process.pc())),
                    fault.reason());
        }
    }

    /** Ends a wait that needs nobody else: {@code noncritical}, a pause, or a timed or spuriously ended sleep. */
    void endWait(int pid) {
        if (stateOf(pid) == ProcessState.NONCRITICAL) {
            regions.leaveNoncritical(pid);
        }
        kernel.endWait(process(pid));
    }

    void kill(int pid) {
        regions.crash(pid);
        kernel.kill(process(pid));
    }

    /** The observer hears of what the kernel does, and of region markers. */
    public void observe(MachineObserver observer) {
        kernel.observe(observer);
        regions.observers.add(observer);
    }

    /** As {@link #observe}, and of each instruction and access too, which slows the machine down. */
    public void observeClosely(MachineObserver observer) {
        observe(observer);
        hardware.observe(observer);
    }

    public void stopObserving(MachineObserver observer) {
        kernel.stopObserving(observer);
        regions.observers.remove(observer);
        hardware.stopObserving(observer);
    }
}
