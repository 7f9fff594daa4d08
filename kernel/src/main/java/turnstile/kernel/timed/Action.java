package turnstile.kernel.timed;

import java.util.List;
import turnstile.hw.Memory;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.isa.Task;
import turnstile.hw.source.InputException;
import turnstile.kernel.Kernel;
import turnstile.kernel.Move;
import turnstile.kernel.Options;
import turnstile.kernel.Status;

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
            Obstacles.require(simulation, move);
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
            Obstacles.require(simulation, Move.step(pid));
            if (simulation.kernel().processes().status(pid) == Status.READY) {
                simulation.executeInstruction(pid);
            } else {
                simulation.kernel().resume(pid);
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

    /** Changes one of the {@link Options}. A new memory model begins with every pending store arrived. */
    record Configure(String option, String value) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Kernel kernel = simulation.kernel();
            Options options = kernel.options().with(option, value).fitting(kernel.program());
            Obstacles.requireReconfigurable(simulation, options);
            Memory memory = kernel.hardware().memory();
            for (int pid = 0;
                    options.memory() != kernel.options().memory()
                            && pid < kernel.processes().size();
                    pid++) {
                while (memory.buffers().size(pid) > 0) {
                    memory.drainOldest(pid);
                }
            }
            simulation.checkInvariants();
            return simulation.copy(kernel.program(), options);
        }
    }

    /** A new process that runs the code of an existing one from its start. */
    record Spawn(String name, int like, int priority) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Program program = simulation.kernel().program();
            Obstacles.requireSpawnable(program, name, like);
            Task model = program.tasks().get(like);
            Task task = new Task(name, model.entry(), priority, model.daemon(), model.core(), null);
            return simulation.copy(program.with(task), simulation.kernel().options());
        }
    }

    /** A new kernel object. */
    record Create(KernelObject object) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Program program = simulation.kernel().program();
            Obstacles.requireCreatable(program, object);
            return simulation.copy(program.with(object), simulation.kernel().options());
        }
    }

    /** Sets a base priority. */
    record Renice(int pid, int priority) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            simulation.kernel().renice(pid, priority);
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
            Obstacles.faultAsError(() -> simulation.kernel().handlers().raise(core, interrupt));
            if (interrupt == Interrupt.TIMER) {
                simulation.tickNow();
            }
            return simulation;
        }
    }

    /** A system call on a kernel object in the name of a ready process. {@link Kernel#NOBODY} may up and wake. */
    record Operate(int pid, SystemCall call, int object) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Obstacles.requireOperable(simulation.kernel(), pid, call, object);
            Obstacles.faultAsError(() -> simulation.kernel().operate(pid, call, object));
            simulation.checkInvariants();
            return simulation;
        }
    }

    /** Stores a value in a shared word. Observers see a write by {@link Kernel#NOBODY}. */
    record Store(int address, int value) implements Action {
        @Override
        public Simulation applyTo(Simulation simulation) {
            Obstacles.faultAsError(() -> simulation.kernel().hardware().memory().write(Kernel.NOBODY, address, value));
            simulation.checkInvariants();
            return simulation;
        }
    }
}
