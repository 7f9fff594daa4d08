package turnstile.sim.record;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Instruction;
import turnstile.isa.Interrupt;
import turnstile.isa.Opcode;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.SwitchIn;
import turnstile.kernel.SwitchOut;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;

/** Watches a simulation, and hands on each thing that its kernel does as a {@link KernelEvent}. */
public final class KernelLog implements MachineObserver {
    private final Simulation simulation;
    private final Machine machine;
    private final Consumer<KernelEvent> sink;

    /** The switch away from a process that has stopped. It is told after the change of state that caused it. */
    private KernelEvent.@Nullable SwitchedOut stopping;

    /** Who has just lost a core to the process that is switched in next. */
    private int preempted = Pcb.NOBODY;

    public KernelLog(Simulation simulation, Consumer<KernelEvent> sink) {
        this.simulation = simulation;
        this.machine = simulation.machine();
        this.sink = sink;
        machine.observeClosely(this);
    }

    public void detach() {
        machine.stopObserving(this);
    }

    @Override
    public void executing(int pid, int pc) {
        Instruction instruction = machine.program().code().get(pc);
        if (instruction.opcode == Opcode.TRAP) {
            sink.accept(
                    new KernelEvent.Called(simulation.now(), coreOf(pid), pid, SystemCall.of(instruction.a), false));
        }
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        if (!simulation.isExecuting()) {
            sink.accept(new KernelEvent.Called(simulation.now(), coreOf(pid), pid, call, true));
        }
    }

    @Override
    public void interruptEntered(int core, Interrupt interrupt, int pid) {
        sink.accept(new KernelEvent.Interrupted(simulation.now(), core, pid, interrupt));
    }

    @Override
    public void interruptReturned(int core, Interrupt interrupt) {
        sink.accept(new KernelEvent.Returned(simulation.now(), core, interrupt));
    }

    @Override
    public void switchedOut(int core, int pid, SwitchOut why) {
        Pcb process = machine.process(pid);
        KernelEvent.SwitchedOut event =
                new KernelEvent.SwitchedOut(simulation.now(), core, pid, why, process.state(), process.sleepsOn());
        preempted = why == SwitchOut.PREEMPTED ? pid : Pcb.NOBODY;
        if (why == SwitchOut.STOPPED) {
            stopping = event;
        } else {
            sink.accept(event);
        }
    }

    @Override
    public void stateChanged(int pid, ProcessState from, ProcessState to) {
        if (stopping != null) {
            sink.accept(stopping);
            stopping = null;
        }
    }

    @Override
    public void switchedIn(int core, int pid, SwitchIn why) {
        Choice choice = why == SwitchIn.CHOSEN ? Choice.of(simulation, core, pid, preempted) : null;
        preempted = Pcb.NOBODY;
        sink.accept(new KernelEvent.SwitchedIn(
                simulation.now(), core, pid, why, machine.process(pid).level(), choice));
    }

    @Override
    public void demoted(int pid, int level) {
        sink.accept(new KernelEvent.Demoted(simulation.now(), coreOf(pid), pid, level));
    }

    @Override
    public void boosted() {
        sink.accept(new KernelEvent.Boosted(simulation.now()));
    }

    private int coreOf(int pid) {
        return pid == Pcb.NOBODY ? KernelEvent.NO_CORE : simulation.coreOf(pid);
    }
}
