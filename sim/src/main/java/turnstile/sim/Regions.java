package turnstile.sim;

import java.util.ArrayList;
import java.util.List;
import turnstile.hw.Alarms;
import turnstile.hw.Contexts;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.Table;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.kernel.ProcessState;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.Scheduler;

/** Where each process stands in the cycle noncritical, trying, critical, exit. */
public final class Regions {
    private static final int TRYING = 1;
    private static final int INSIDE = 2;
    private static final int EXITING = 4;

    final List<MachineObserver> observers = new ArrayList<>();

    private final Hardware hardware;
    private final ProcessTable processes;
    private final Scheduler scheduler;
    private final Contexts contexts;
    private final Table occupancy;
    /** Without a noncritical region to return to, an exit has no end to wait for. */
    private final int afterCritical;

    private long collisions;

    Regions(Program program, Hardware hardware, ProcessTable processes, Scheduler scheduler) {
        this.hardware = hardware;
        this.processes = processes;
        this.scheduler = scheduler;
        contexts = hardware.contexts();
        occupancy = hardware.state().allocate(Table.Scope.SYSTEM, 1, 1);
        afterCritical = program.uses(Opcode.NONCRITICAL) ? EXITING : 0;
    }

    /** It has left {@code noncritical} and not yet entered {@code critical}. */
    public boolean isTrying(int pid) {
        return (contexts.regionWord(pid) & TRYING) != 0;
    }

    public boolean isInside(int pid) {
        return (contexts.regionWord(pid) & INSIDE) != 0;
    }

    /** It has left {@code critical} and reached neither {@code noncritical} nor its end. */
    public boolean isExiting(int pid) {
        return (contexts.regionWord(pid) & EXITING) != 0;
    }

    /** How many processes are inside {@code critical}. */
    public int inside() {
        return occupancy.get(0, 0);
    }

    /** Grows whenever a process enters although there is no room. Only differences mean anything. */
    long collisions() {
        return collisions;
    }

    /** The process executes a marker, or its last instruction. */
    void pass(int pid, Instruction marker) {
        switch (marker.opcode) {
            case CRITICAL -> enter(pid);
            case ENDCRITICAL -> leave(pid);
            case NONCRITICAL -> enterNoncritical(pid);
            case HALT -> {
                rest(pid);
                return;
            }
            default -> {}
        }
        for (MachineObserver observer : observers) {
            observer.marked(pid, marker.opcode);
        }
    }

    private void enterNoncritical(int pid) {
        rest(pid);
        scheduler.block(processes.get(pid), ProcessState.NONCRITICAL);
        hardware.alarms().setSoon(Alarms.Kind.WAIT_OVER, pid);
    }

    void leaveNoncritical(int pid) {
        contexts.setPc(pid, contexts.pc(pid) + 1);
        contexts.setRegionWord(pid, TRYING);
    }

    private void enter(int pid) {
        if (isInside(pid)) {
            throw new Fault("the process enters the critical region while it is inside");
        }
        contexts.setRegionWord(pid, (contexts.regionWord(pid) & EXITING) | INSIDE);
        if (occupancy.add(0, 0, 1) > 1) {
            collisions++;
            hardware.cpu().requestKernel();
        }
    }

    private void leave(int pid) {
        if (!isInside(pid)) {
            throw new Fault("the process leaves a critical region that it has not entered");
        }
        contexts.setRegionWord(pid, afterCritical);
        occupancy.add(0, 0, -1);
    }

    /** The process has reached {@code noncritical} or its end. */
    private void rest(int pid) {
        if (isInside(pid)) {
            throw new Fault("the process is still inside the critical region");
        }
        contexts.setRegionWord(pid, 0);
    }

    /** A crashed process wants nothing any more, but releases nothing either. */
    void crash(int pid) {
        contexts.setRegionWord(pid, contexts.regionWord(pid) & INSIDE);
    }
}
