package turnstile.kernel;

import turnstile.hw.Cpu;
import turnstile.hw.Hardware;
import turnstile.hw.InterruptController;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.Operand;
import turnstile.hw.isa.SystemCall;

/** What happens on TRAP. Each call is one step, so no other process sees it half done. */
final class SystemCalls {
    private final Kernel kernel;
    private final Hardware hardware;
    private final Cpu cpu;

    SystemCalls(Kernel kernel) {
        this.kernel = kernel;
        this.hardware = kernel.hardware();
        this.cpu = hardware.cpu();
    }

    void trap(int pid, Instruction in) {
        SystemCall call = SystemCall.of(in.a);
        hardware.memory().fence(pid);
        switch (call) {
            case DOWN, UP, MUTEX_LOCK, MUTEX_UNLOCK, WAKEUP, WAKEUP_ALL -> operate(pid, call, cpu.locate(in.b));
            case SLEEP, TIMED_SLEEP -> {
                int queue = cpu.locate(in.b);
                release(pid, in.c);
                operate(pid, call, queue);
            }
            case SLEEP_IF -> {
                int queue = cpu.locate(in.b);
                if (cpu.value(in.c) != 0) {
                    operate(pid, SystemCall.SLEEP, queue);
                }
            }
            case WAITING ->
                cpu.assign(in.b, kernel.queues().sleepers(cpu.locate(in.c)).size());
            case PERMITS -> cpu.assign(in.b, kernel.synchronizers().count(cpu.locate(in.c)));
            case PAUSE -> pause(pid, cpu.value(in.b));
            case YIELD -> kernel.giveUpCore(pid);
            case GET_PRIORITY -> cpu.assign(in.b, kernel.processes().priority(pid));
            case SET_PRIORITY -> kernel.renice(pid, cpu.value(in.b));
            case PRINTER_WRITE -> startPrinter(pid, cpu.value(in.b));
            case PRINTER_BUSY -> cpu.assign(in.b, hardware.printer().isBusy() ? 1 : 0);
            case SEND_IPI -> kernel.handlers().raise(cpu.value(in.b), Interrupt.IPI);
            case MASK_INTERRUPT, UNMASK_INTERRUPT ->
                kernel.handlers()
                        .setMasked(InterruptController.ofVector(cpu.value(in.b)), call == SystemCall.MASK_INTERRUPT);
        }
    }

    /** The calls that take one kernel object and nothing else. */
    void operate(int pid, SystemCall call, int object) {
        kernel.events().calling(pid, call, object);
        switch (call) {
            case DOWN -> kernel.synchronizers().down(pid, object);
            case UP -> kernel.synchronizers().up(pid, object);
            case MUTEX_LOCK -> kernel.synchronizers().lock(pid, object);
            case MUTEX_UNLOCK -> kernel.synchronizers().unlock(pid, object);
            case SLEEP -> kernel.queues().sleep(pid, object);
            case TIMED_SLEEP -> kernel.queues().doze(pid, object);
            case WAKEUP, WAKEUP_ALL -> wakeup(pid, object, call == SystemCall.WAKEUP_ALL);
            default -> throw new IllegalArgumentException(call + " takes no kernel object");
        }
    }

    /** Letting go in the same step as falling asleep leaves no gap for a wakeup to get lost in. */
    private void release(int pid, Operand guard) {
        if (guard.isShared()) {
            hardware.memory().write(pid, cpu.locate(guard), 0);
        } else if (guard.kind() == Operand.Kind.OBJECT) {
            operate(pid, SystemCall.MUTEX_UNLOCK, cpu.locate(guard));
        }
    }

    private void wakeup(int pid, int queue, boolean all) {
        if (kernel.queues().isEmpty(queue)) {
            kernel.events().wakeupFoundNobody(pid, queue);
        } else if (all) {
            kernel.queues().wakeAll(pid, queue);
        } else {
            kernel.queues().wakeOne(pid, queue);
        }
    }

    private void pause(int pid, int cycles) {
        kernel.block(pid, Status.PAUSED);
        kernel.events().pausing(pid, cycles);
    }

    private void startPrinter(int pid, int job) {
        hardware.printer().start(job);
        kernel.events().printerStarted(pid, job);
    }
}
