package turnstile.kernel;

import turnstile.hw.Fault;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;

/** How a process begins and ends: spawn, exit and join. */
final class Lifecycle {

    private final ProcessTable processes;
    private final Scheduler scheduler;
    private final boolean anyoneJoins;

    Lifecycle(Program program, ProcessTable processes, Scheduler scheduler) {

        this.processes = processes;
        this.scheduler = scheduler;
        this.anyoneJoins = program.uses(SystemCall.JOIN);
    }

    /** Admits a new process to the ready queue. Its control block has been waiting since boot. */
    void spawn(Pcb child) {
        if (child.state() != ProcessState.NEW) {
            throw new Fault(child.name() + " has been spawned already");
        }
        scheduler.makeReady(child);
    }

    /** One that has not been spawned counts as finished. One that has crashed never finishes. */
    void join(Pcb caller, Pcb awaited) {
        if (!awaited.state().countsAsFinished()) {
            caller.setJoins(awaited.pid());
            scheduler.block(caller, ProcessState.JOINING);
        }
    }

    void exit(Pcb process) {
        scheduler.block(process, ProcessState.FINISHED);
        if (anyoneJoins) {
            for (Pcb other : processes.all()) {
                if (other.joins() == process.pid()) {
                    other.setJoins(Pcb.NOBODY);
                    scheduler.makeReady(other);
                }
            }
        }
    }
}
