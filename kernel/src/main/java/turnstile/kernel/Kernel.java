package turnstile.kernel;

import turnstile.hw.Cpu;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.TrapHandler;
import turnstile.isa.Instruction;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.options.Options;

/**
 * Boots the kernel's parts, and holds the two main ways into it: {@link #trap}, when an instruction asks for it, and {@link
 * #betweenCycles}, where interrupts are taken and idle cores get work. No part refers back to this class.
 */
public final class Kernel implements TrapHandler {

    private final Hardware hardware;
    private final KernelObservers observers = new KernelObservers();
    private final ProcessTable processes;
    private final Cores cores;
    private final Scheduler scheduler;
    private final SleepQueues queues;
    private final Interrupts interrupts;
    private final Lifecycle lifecycle;
    private final SemaphoreCalls semaphores;
    private final MutexCalls mutexes;
    private final SystemCalls systemCalls;
    private final Terminal terminal;

    public Kernel(Program program, Options options, Hardware hardware, SyncModule sync) {

        this.hardware = hardware;
        processes = new ProcessTable(program, hardware);
        cores = new Cores(options.cores(), processes, hardware.timing());
        scheduler = new Scheduler(processes, cores, hardware, options, observers);
        queues = new SleepQueues(program, hardware, processes, scheduler, observers);
        interrupts = new Interrupts(processes, cores, scheduler, hardware, observers);
        lifecycle = new Lifecycle(program, processes, scheduler);
        semaphores = sync.semaphores(program, hardware.state(), queues);
        mutexes = sync.mutexes(program, hardware.state(), queues, processes, scheduler);
        systemCalls = new SystemCalls(
                program, processes, scheduler, queues, interrupts, lifecycle, semaphores, mutexes, hardware, observers);
        terminal = new Terminal(program, hardware, observers);
        hardware.cpu().setTrapHandler(this);
    }

    /** Queues every process, and starts the timer's tick. */
    public void start() {
        scheduler.rebuild();
        interrupts.startTicking();
    }

    /** The machine's state was replaced by an earlier one, or by that of a smaller machine. */
    public void stateRestored() {
        processes.comparePriorities();
        scheduler.rebuild();
    }

    /** A core comes here for each instruction that only the kernel can carry out. */
    @Override
    public void trap(int pid, Instruction instruction) {
        switch (instruction.opcode) {
            case TRAP -> {
                if (instruction.isCall(SystemCall.EXIT_ALL)) {
                    terminal.flush(pid);
                }
                systemCalls.dispatch(pid, instruction);
            }
            case WRITE -> terminal.write(pid, hardware.cpu().value(instruction.a));
            case OWNS ->
                hardware.cpu()
                        .assign(instruction.a, mutexes.owner(hardware.cpu().locate(instruction.b)) == pid ? 1 : 0);
            case PRINT -> systemCalls.print(pid, instruction);
            case CLI -> interrupts.setOff(processes.get(pid), true);
            case STI -> interrupts.setOff(processes.get(pid), false);
            case HALT -> exit(processes.get(pid));
            default -> throw new IllegalArgumentException(instruction.opcode + " does not trap");
        }
    }

    /** Takes the interrupts that are due, and then lets the scheduler hand out the cores. */
    public void betweenCycles() {
        Cpu cpu = hardware.cpu();
        do {
            cpu.clearKernelRequest();
            interrupts.takeDue();
            scheduler.schedule(interrupts);
            // A switch may have opened a core to an interrupt whose handler was waiting for one.
        } while (cpu.isKernelRequested() && interrupts.haveHandlers());
        cpu.clearKernelRequest();
    }

    /** Back to user mode: the process executes up to {@code budget} instructions. It may throw a {@link Fault}. */
    public void run(Pcb process, int budget) {
        if (process.hasInterruptsOff()) {
            process.setKeepsCore(true);
        }
        hardware.cpu().run(process.pid(), budget);
    }

    private void exit(Pcb process) {
        if (process.task().isHandler()) {
            interrupts.returnFrom(process);
        } else {
            lifecycle.exit(process);
            if (terminal.hasHalfLine() && !processes.workRemains()) {
                terminal.flush(process.pid());
            }
        }
    }

    /** Stops a process for good. It releases nothing: no lock, and not a core on which it turned interrupts off. */
    public void kill(Pcb process) {
        systemCalls.withdraw(process);
        scheduler.crash(process);
    }

    /** Ends a wait although nobody has asked for that: its time is up, or the sleeper wakes for no reason. */
    public void endWait(Pcb process) {
        switch (process.state()) {
            case DOZING -> systemCalls.giveUp(process);
            case ASLEEP -> queues.wake(process, SleepQueues.WakeCause.SPURIOUS);
            default -> scheduler.makeReady(process);
        }
    }

    /** The printer has finished its job, and raises its interrupt. */
    public void printerDone() {
        observers.printed(Pcb.NOBODY, "printer: " + hardware.printer().finish());
        hardware.cpu().requestKernel();
    }

    public void observe(KernelObserver observer) {
        observers.add(observer);
    }

    public void stopObserving(KernelObserver observer) {
        observers.remove(observer);
    }

    // The parts, for the machine that this kernel is booted on.

    public ProcessTable processes() {
        return processes;
    }

    public Cores cores() {
        return cores;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public SleepQueues queues() {
        return queues;
    }

    public Interrupts interrupts() {
        return interrupts;
    }

    public SystemCalls systemCalls() {
        return systemCalls;
    }

    public SemaphoreCalls semaphores() {
        return semaphores;
    }

    public MutexCalls mutexes() {
        return mutexes;
    }
}
