package turnstile.sim.record;

import java.util.List;
import turnstile.isa.Task;
import turnstile.isa.options.Scheduling;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;

/**
 * Why the policy gave a core to one process and not to its rival, which is the next ready process that may use that
 * core. Comparing just these two stays true when better processes run on other cores or are bound to them.
 *
 * @param rival a pid, or {@link Pcb#NOBODY}
 * @param own the chosen process's priority or level, if the reason compares those
 * @param rivals the same of the rival
 */
public record Choice(Reason reason, int rival, int own, int rivals) {
    /** What decided. */
    public enum Reason {
        NOBODY_ELSE_READY,
        /** Others are ready, but each is bound to another core. */
        OTHERS_BOUND_ELSEWHERE,
        /** It can run on this core only, so the rival, which had the core and can run anywhere, made way. */
        BOUND_HERE,
        HIGHER_PRIORITY,
        /** Its priority is lower, and the time that it has waited makes up for that. */
        AGED,
        /** Their priorities are equal, and it has aged for longer. */
        AGED_LONGER,
        EQUAL_PRIORITY,
        HIGHER_LEVEL,
        EQUAL_LEVEL,
        EARLIER_DEADLINE,
        QUEUED_FIRST
    }

    /** To be asked just as the process gets the core. {@code preempted} had to leave it for that, or is nobody. */
    static Choice of(Simulation simulation, int core, int pid, int preempted) {
        Machine machine = simulation.machine();
        Pcb chosen = machine.process(pid);
        if (preempted != Pcb.NOBODY && madeWay(machine.process(preempted), chosen)) {
            return new Choice(Reason.BOUND_HERE, preempted, 0, 0);
        }
        List<Integer> ready = simulation.readyQueue();
        for (int other : ready) {
            Task task = machine.process(other).task();
            if (!task.isBound() || task.core() == core) {
                return between(chosen, machine.process(other), machine.options().scheduler());
            }
        }
        return new Choice(ready.isEmpty() ? Reason.NOBODY_ELSE_READY : Reason.OTHERS_BOUND_ELSEWHERE, Pcb.NOBODY, 0, 0);
    }

    private static boolean madeWay(Pcb preempted, Pcb chosen) {
        return chosen.task().isBound() && !preempted.task().isBound() && preempted.rank() <= chosen.rank();
    }

    private static Choice between(Pcb chosen, Pcb rival, Scheduling policy) {
        return switch (policy) {
            case PRIORITY, AGEING ->
                new Choice(byPriority(chosen, rival), rival.pid(), chosen.priority(), rival.priority());
            case MLFQ -> {
                Reason reason = chosen.level() < rival.level() ? Reason.HIGHER_LEVEL : Reason.EQUAL_LEVEL;
                yield new Choice(reason, rival.pid(), chosen.level(), rival.level());
            }
            case RANDOM, ANY -> {
                Reason reason = chosen.rank() < rival.rank() ? Reason.EARLIER_DEADLINE : Reason.QUEUED_FIRST;
                yield new Choice(reason, rival.pid(), 0, 0);
            }
            case ROUND_ROBIN, FCFS -> new Choice(Reason.QUEUED_FIRST, rival.pid(), 0, 0);
        };
    }

    private static Reason byPriority(Pcb chosen, Pcb rival) {
        if (chosen.priority() == rival.priority()) {
            return chosen.rank() < rival.rank() ? Reason.AGED_LONGER : Reason.EQUAL_PRIORITY;
        }
        return chosen.priority() > rival.priority() ? Reason.HIGHER_PRIORITY : Reason.AGED;
    }
}
