package turnstile.sim;

import java.util.List;
import turnstile.hw.Memory;
import turnstile.isa.Defaults;
import turnstile.isa.Interrupt;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.Task;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.kernel.Pcb;

/**
 * Something done to a {@link Simulation}: a move, a stretch under the policy, or a change by hand. A program, its
 * options and a list of these are a whole run. An action that cannot be done throws {@link InputException}.
 */
public sealed interface Action {
    /** Returns the simulation to go on with. That is a new one, without observers, if the machine was rebuilt. */
    Simulation applyTo(Simulation simulation);

    /** One move, with the choices inside it. */
    record Take(Move move, List<Integer> choices) implements Action {
        public static Take step(int pid) {
            return new Take(Move.step(pid), List.of());
        }

        @Override
        public Simulation applyTo(Simulation simulation) {
            if (move.kind() == Move.Kind.STEP || move.kind() == Move.Kind.INTERRUPT) {
                simulation.settle();
            }
            ActionRules.require(simulation, move);
            simulation.make(move, choices);
            return simulation;
        }
    }

    /** Brings each process to its first step, as the first step would. Every counterexample begins with it. */
    record Settle() implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            simulation.settle();
            return simulation;
        }
    }

    /** One instruction of a process, or the end of its pause or noncritical region. */
    record Execute(int pid) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            ActionRules.require(simulation, Move.step(pid));
            if (simulation.machine().stateOf(pid).isRunnable()) {
                simulation.executeInstruction(pid);
            } else {
                simulation.machine().endWait(pid);
            }
            return simulation;
        }
    }

    /** The policy runs the machine up to that cycle, also past two processes in the critical region. */
    record RunUntil(long cycle) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            long before;
            do {
                before = simulation.now();
                simulation.advance(cycle);
            } while (simulation.now() > before && simulation.now() < cycle);

            return simulation;
        }
    }

    /** Changes some of the options. A new memory model begins with every pending store arrived. */
    record Configure(Options changes) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Machine machine = simulation.machine();
            Options options =
                    Defaults.fitting(machine.program(), machine.options().with(changes));
            ActionRules.requireReconfigurable(simulation, options);
            Memory memory = machine.memory();
            for (int pid = 0;
                    options.memory() != machine.options().memory()
                            && pid < machine.processes().size();
                    pid++) {
                while (memory.buffers().size(pid) > 0) {
                    memory.drainOldest(pid);
                }
            }
            simulation.checkInvariants();
            return simulation.copy(machine.program(), options);
        }
    }

    /** A new process that runs the code of an existing one from its start. */
    record Spawn(String name, int like, int priority) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Program program = simulation.program();
            ActionRules.requireSpawnable(program, name, like);
            Task model = program.tasks().get(like);
            Task task = new Task(name, model.entry(), priority, model.daemon(), false, model.core(), null);
            return simulation.copy(program.with(task), simulation.machine().options());
        }
    }

    /** A new kernel object. */
    record Create(KernelObject object) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Program program = simulation.program();
            ActionRules.requireCreatable(program, object);
            return simulation.copy(program.with(object), simulation.machine().options());
        }
    }

    /** Sets a base priority. */
    record Renice(int pid, int priority) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            simulation
                    .machine()
                    .kernel
                    .systemCalls()
                    .setPriority(simulation.machine().process(pid), priority);
            return simulation;
        }
    }

    /** Makes an interrupt pending. The core takes it when the policy next runs. */
    record Raise(Interrupt interrupt, int core) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            if (interrupt == Interrupt.RESCHEDULE) {
                throw new InputException("only the scheduler sends the reschedule interrupt");
            }
            ActionRules.faultAsError(
                    () -> simulation.machine().kernel.interrupts().raise(core, interrupt));

            return simulation;
        }
    }

    /** A system call on a kernel object in the name of a ready process. {@link Pcb#NOBODY} may up and wake. */
    record Operate(int pid, SystemCall call, int object) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            ActionRules.requireOperable(simulation.machine(), pid, call, object);
            ActionRules.faultAsError(
                    () -> simulation.machine().kernel.systemCalls().callOn(object, call, pid));
            simulation.checkInvariants();
            return simulation;
        }
    }

    /** Stores a value in a shared word. Observers see a write by {@link Pcb#NOBODY}. */
    record Store(int address, int value) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            ActionRules.faultAsError(() -> simulation.machine().memory().write(Pcb.NOBODY, address, value));
            simulation.checkInvariants();
            return simulation;
        }
    }
}
