package turnstile.kernel;

import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Contexts;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Operand;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.source.Position;

/**
 * The kernel on its hardware, with one program loaded. It knows what each instruction and system call does, but never
 * decides who runs next: a scheduler, a person, a trace or the search does that.
 */
public final class Kernel {
    /** No task. */
    public static final int NOBODY = -1;

    private final Program program;
    private final Options options;
    private final Function<Kernel, Synchronizers> install;
    private final Observers events = new Observers();
    private final Hardware hardware;
    private final ProcessTable processes;
    private final Regions regions;
    private final SleepQueues queues;
    private final Handlers handlers;
    private final SystemCalls systemCalls;
    private final Synchronizers synchronizers;

    /** Boots the program. {@code install} builds the mutexes and semaphores on this kernel's queues. */
    public Kernel(Program program, Options options, Function<Kernel, Synchronizers> install) {
        this.program = program;
        this.options = options;
        this.install = install;
        hardware = new Hardware(program, options.cores(), options.memory(), this::handle);
        processes = new ProcessTable(hardware.state(), program, events);
        regions = new Regions(hardware, program);
        queues = new SleepQueues(this, hardware.state(), program);
        handlers = new Handlers(this, hardware, program);
        systemCalls = new SystemCalls(this);
        synchronizers = install.apply(this);
    }

    /** A kernel in this one's state and without its observers, for other options or a program with more in it. */
    public Kernel copy(Program largerProgram, Options newOptions) {
        Kernel copy = new Kernel(largerProgram, newOptions, install);
        copy.hardware.state().adopt(hardware.state());
        copy.processes.noticeRanks();
        return copy;
    }

    public Kernel copy() {
        return copy(program, options);
    }

    public Program program() {
        return program;
    }

    public Options options() {
        return options;
    }

    public Hardware hardware() {
        return hardware;
    }

    public ProcessTable processes() {
        return processes;
    }

    public Regions regions() {
        return regions;
    }

    public SleepQueues queues() {
        return queues;
    }

    public Handlers handlers() {
        return handlers;
    }

    public Synchronizers synchronizers() {
        return synchronizers;
    }

    /** Reports an event to all observers. */
    public KernelObserver events() {
        return events;
    }

    public void observe(KernelObserver observer) {
        events.add(observer);
    }

    public void stopObserving(KernelObserver observer) {
        events.remove(observer);
    }

    /** The code address to show for a task: the call that it sleeps in, or else its next instruction. */
    public int currentAddress(int pid) {
        int pc = hardware.contexts().pc(pid);
        Status status = processes.status(pid);
        boolean inCall = status.isOnQueue() || status == Status.PAUSED;
        return inCall && pc > 0 && program.code().get(pc - 1).opcode == Opcode.TRAP ? pc - 1 : pc;
    }

    public Position position(int pid) {
        return program.code().get(currentAddress(pid)).position();
    }

    /** Lets a ready task execute up to {@code budget} instructions. Returns what went wrong, if anything did. */
    public @Nullable Failure run(int pid, int budget) {
        if (hardware.contexts().interruptsOff(pid)) {
            processes.setKeepsCore(pid, true);
        }
        try {
            hardware.cpu().run(pid, budget);
            return null;
        } catch (Fault fault) {
            return new Failure(fault.kind(), pid, hardware.contexts().pc(pid), fault.reason());
        }
    }

    private void handle(int pid, Instruction instruction) {
        switch (instruction.opcode) {
            case TRAP -> systemCalls.trap(pid, instruction);
            case HALT -> halt(pid);
            case PRINT -> print(pid, instruction);
            case CLI -> setInterrupts(pid, true);
            case STI -> setInterrupts(pid, false);
            default -> mark(pid, instruction.opcode);
        }
    }

    private void mark(int pid, Opcode marker) {
        switch (marker) {
            case CRITICAL -> regions.enter(pid);
            case ENDCRITICAL -> regions.leave(pid);
            case NONCRITICAL -> {
                regions.rest(pid);
                block(pid, Status.NONCRITICAL);
            }
            default -> {}
        }
        events.marked(pid, marker);
    }

    private void halt(int pid) {
        if (pid == Contexts.MONITOR) {
            hardware.cpu().stop();
        } else if (program.tasks().get(pid).isHandler()) {
            handlers.leave(pid);
        } else {
            regions.rest(pid);
            block(pid, Status.FINISHED);
        }
    }

    private void print(int pid, Instruction instruction) {
        StringJoiner line = new StringJoiner(" ");
        for (Operand operand : instruction.operands()) {
            line.add(
                    operand.kind() == Operand.Kind.TEXT
                            ? operand.text()
                            : String.valueOf(hardware.cpu().value(operand)));
        }
        if (pid != Contexts.MONITOR) {
            events.printed(pid, line.toString());
        }
    }

    private void setInterrupts(int pid, boolean off) {
        hardware.memory().fence(pid);
        hardware.contexts().setInterruptsOff(pid, off);
        processes.setKeepsCore(pid, off);
        events.interruptsChanged();
    }

    /** The running task gives up its core, also with interrupts off: the flag stays in its context. */
    void block(int pid, Status status) {
        releaseCore(pid);
        processes.setStatus(pid, status);
        hardware.cpu().stop();
    }

    void giveUpCore(int pid) {
        releaseCore(pid);
        events.yielded(pid);
        hardware.cpu().stop();
    }

    private void releaseCore(int pid) {
        if (hardware.contexts().interruptsOff(pid)) {
            processes.setKeepsCore(pid, false);
        }
    }

    /** Ends a wait that needs nobody else: {@code noncritical}, a pause, or a timed or spuriously ended sleep. */
    public void resume(int pid) {
        Status status = processes.status(pid);
        if (status.isOnQueue()) {
            queues.wake(NOBODY, pid);
            return;
        }
        if (status == Status.NONCRITICAL) {
            regions.startTrying(pid);
            hardware.contexts().setPc(pid, hardware.contexts().pc(pid) + 1);
        }
        processes.setStatus(pid, Status.READY);
    }

    /** Stops a process for good. It releases nothing: no lock, and not a core on which it turned interrupts off. */
    public void kill(int pid) {
        int queue = queues.queueOf(pid);
        if (queue != SleepQueues.NONE) {
            queues.remove(pid);
            synchronizers.sleeperKilled(queue);
        }
        regions.crash(pid);
        processes.setStatus(pid, Status.CRASHED);
    }

    public void renice(int pid, int priority) {
        processes.setBasePriority(pid, priority);
        synchronizers.updatePriority(pid);
    }

    /** Makes a system call on a kernel object in the name of a ready process, as if it had trapped. */
    public void operate(int pid, SystemCall call, int object) {
        systemCalls.operate(pid, call, object);
    }

    public void finishPrinting() {
        events.printed(NOBODY, "printer: " + hardware.printer().finish());
        events.interruptsChanged();
    }
}
