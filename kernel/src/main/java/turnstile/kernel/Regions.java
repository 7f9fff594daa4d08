package turnstile.kernel;

import turnstile.hw.Contexts;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.Table;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Program;

/** Where each process stands in the cycle noncritical, trying, critical, exit. */
public final class Regions {
    private static final int TRYING = 1;
    private static final int INSIDE = 2;
    private static final int EXITING = 4;

    private final Contexts contexts;
    private final Table occupancy;
    /** Without a noncritical region to return to, an exit has no end to wait for. */
    private final int afterCritical;

    Regions(Hardware hardware, Program program) {
        contexts = hardware.contexts();
        occupancy = hardware.state().allocate(Table.Scope.SYSTEM, 1, 1);
        afterCritical = program.uses(Opcode.NONCRITICAL) ? EXITING : 0;
    }

    /** It has left {@code noncritical} and not yet entered {@code critical}. */
    public boolean isTrying(int pid) {
        return (contexts.kernelWord(pid) & TRYING) != 0;
    }

    public boolean isInside(int pid) {
        return (contexts.kernelWord(pid) & INSIDE) != 0;
    }

    /** It has left {@code critical} and reached neither {@code noncritical} nor its end. */
    public boolean isExiting(int pid) {
        return (contexts.kernelWord(pid) & EXITING) != 0;
    }

    /** How many processes are inside {@code critical}. */
    public int inside() {
        return occupancy.get(0, 0);
    }

    void startTrying(int pid) {
        contexts.setKernelWord(pid, TRYING);
    }

    void enter(int pid) {
        if (isInside(pid)) {
            throw new Fault("the process enters the critical region while it is inside");
        }
        contexts.setKernelWord(pid, (contexts.kernelWord(pid) & EXITING) | INSIDE);
        occupancy.add(0, 0, 1);
    }

    void leave(int pid) {
        if (!isInside(pid)) {
            throw new Fault("the process leaves a critical region that it has not entered");
        }
        contexts.setKernelWord(pid, afterCritical);
        occupancy.add(0, 0, -1);
    }

    /** The process has reached {@code noncritical} or its end. */
    void rest(int pid) {
        if (isInside(pid)) {
            throw new Fault("the process is still inside the critical region");
        }
        contexts.setKernelWord(pid, 0);
    }

    /** A crashed process wants nothing any more, but releases nothing either. */
    void crash(int pid) {
        contexts.setKernelWord(pid, contexts.kernelWord(pid) & INSIDE);
    }
}
