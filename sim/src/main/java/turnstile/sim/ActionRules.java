package turnstile.sim;

import java.util.EnumSet;
import java.util.Set;
import turnstile.hw.Fault;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;

/** Says why an {@link Action} cannot be done, before it has changed anything. */
final class ActionRules {
    private static final Set<SystemCall> BY_HAND = EnumSet.of(
            SystemCall.DOWN,
            SystemCall.UP,
            SystemCall.MUTEX_LOCK,
            SystemCall.MUTEX_UNLOCK,
            SystemCall.SLEEP,
            SystemCall.WAKEUP,
            SystemCall.WAKEUP_ALL);

    private ActionRules() {}

    static void require(Simulation simulation, Move move) {
        Failure failure = simulation.failure();
        if (failure != null) {
            throw new InputException("the run has ended: " + failure.reason());
        }
        if (!simulation.moves().isPossible(move)) {
            throw new InputException(whyNot(simulation.machine(), move));
        }
    }

    private static String whyNot(Machine machine, Move move) {
        String name = move.pid() == Pcb.NOBODY ? "" : machine.program().taskName(move.pid());
        return switch (move.kind()) {
            case STEP -> name + " cannot take a step: " + describe(machine, move.pid());
            case DRAIN -> name + " has no buffered store";
            case INTERRUPT -> "the " + name + " interrupt cannot be taken now";
            case PRINTER -> "the printer has no job";
            case SPURIOUS -> name + " does not sleep on a condition";
            case CRASH -> name + " cannot be killed: " + describe(machine, move.pid());
        };
    }

    private static String describe(Machine machine, int pid) {
        return switch (machine.stateOf(pid)) {
            case RUNNING, READY ->
                machine.program().tasks().get(pid).isHandler()
                        ? "it is a handler"
                        : "no core is free, because interrupts are off";
            case ASLEEP, DOZING ->
                "it is asleep on "
                        + machine.program().objectName(machine.process(pid).sleepsOn());
            case NEW -> "nobody has spawned it";
            case JOINING ->
                "it waits for "
                        + machine.program().taskName(machine.process(pid).joins()) + " to finish";
            case PAUSED -> "it is pausing";
            case NONCRITICAL -> "it is in its noncritical region";
            case INTERRUPTED -> "an interrupt handler has its core";
            case IDLE -> "it is a handler that waits for its interrupt";
            case FINISHED -> "it has finished";
            case CRASHED -> "it has crashed";
        };
    }

    static void requireReconfigurable(Simulation simulation, Options options) {
        for (int core = options.cores(); core < simulation.machine().options().cores(); core++) {
            int pid = simulation.running(core);
            if (pid != Pcb.NOBODY && simulation.machine().process(pid).keepsCore()) {
                throw new InputException(
                        simulation.program().taskName(pid) + " holds core " + core + " with interrupts off");
            }
        }
    }

    static void requireSpawnable(Program program, String name, int like) {
        if (program.tasks().get(like).isHandler()) {
            throw new InputException(program.taskName(like) + " is a handler, not a process");
        }
        if (program.tasks().stream().anyMatch(task -> task.name().equals(name))) {
            throw new InputException("there is already a process " + name);
        }
        if (program.tasks().size() >= Limits.PROCESSES) {
            throw new InputException("a machine has at most " + Limits.PROCESSES + " processes");
        }
    }

    static void requireCreatable(Program program, KernelObject object) {
        if (program.objects().stream().anyMatch(other -> other.name().equals(object.name()))
                || program.variables().stream()
                        .anyMatch(variable -> variable.name().equals(object.name()))) {
            throw new InputException("the name " + object.name() + " is taken");
        }
        if (object.kind() == KernelObject.Kind.BINARY_SEMAPHORE && object.value() != 0 && object.value() != 1) {
            throw new InputException("a binary semaphore cannot start at " + object.value());
        }
    }

    static void requireOperable(Machine machine, int pid, SystemCall call, int object) {
        KernelObject target = machine.program().objects().get(object);
        if (!BY_HAND.contains(call) || !call.roles().get(0).admits(target.kind())) {
            throw new InputException(
                    Names.of(call) + " does not work on " + target.fullName() + ", a " + Names.of(target.kind()));
        }
        if (call.effect() == SystemCall.Effect.CHANGES) {
            return;
        }
        if (pid == Pcb.NOBODY || machine.program().tasks().get(pid).isHandler()) {
            throw new InputException(Names.of(call) + " needs a process to call it");
        }
        if (!machine.stateOf(pid).isRunnable()) {
            throw new InputException(
                    machine.program().taskName(pid) + " cannot call " + Names.of(call) + ": " + describe(machine, pid));
        }
    }

    /** A mistake by hand is refused, where the same one in a program would end the run. */
    static void faultAsError(Runnable change) {
        try {
            change.run();
        } catch (Fault fault) {
            throw new InputException(fault.reason());
        }
    }
}
