package turnstile.sim.record;

import java.util.Objects;
import turnstile.isa.Interrupt;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;

/** The words for what the kernel does. Whatever shows a {@link KernelEvent} takes them from here. */
public record KernelWording(Program program, Options options) {
    /** As in "P0 gets the core: nobody else is ready". */
    public String sentence(KernelEvent event) {
        boolean hasSubject = event instanceof KernelEvent.SwitchedIn
                || event instanceof KernelEvent.SwitchedOut
                || event instanceof KernelEvent.Demoted;
        return (hasSubject ? program.taskName(event.pid()) + " " : "") + withoutSubject(event);
    }

    /** For a table that names the process in a column of its own. */
    public String withoutSubject(KernelEvent event) {
        if (event instanceof KernelEvent.Called called) {
            return "system call " + called.call().spelling() + (called.byHand() ? " by hand" : "");
        } else if (event instanceof KernelEvent.Interrupted entry) {
            return interrupt(entry);
        } else if (event instanceof KernelEvent.Returned exit) {
            return "return from " + Names.of(exit.interrupt());
        } else if (event instanceof KernelEvent.SwitchedOut out) {
            return "leaves " + core(out) + ": " + whyOut(out);
        } else if (event instanceof KernelEvent.SwitchedIn in) {
            return "gets " + core(in) + level(in) + ": " + whyIn(in);
        } else if (event instanceof KernelEvent.Demoted demoted) {
            return "is demoted to level " + demoted.level();
        }
        return "boost: every process goes back to level 0";
    }

    private String core(KernelEvent event) {
        return options.cores() == 1 ? "the core" : "core " + event.core();
    }

    private String interrupt(KernelEvent.Interrupted entry) {
        Interrupt interrupt = entry.interrupt();
        boolean ignored = interrupt != Interrupt.TIMER
                && interrupt != Interrupt.RESCHEDULE
                && program.tasks().stream().noneMatch(task -> task.handles() == interrupt);
        return "interrupt " + interrupt.ordinal() + ", " + Names.of(interrupt)
                + (options.cores() == 1 ? "" : ", on " + core(entry))
                + (ignored ? ": the program has no handler for it" : "");
    }

    private String whyOut(KernelEvent.SwitchedOut out) {
        return switch (out.why()) {
            case STOPPED -> whyStopped(out);
            case SLICE_OVER -> "the timer has ended its slice";
            case PREEMPTED -> "it is preempted";
            case YIELDED -> "it yields";
            case BY_HAND -> "the schedule says so";
        };
    }

    private String whyStopped(KernelEvent.SwitchedOut out) {
        return switch (out.state()) {
            case ASLEEP, DOZING -> "it is blocked on " + program.objectName(out.queue());
            case PAUSED -> "it is blocked in a pause";
            case JOINING -> "it is blocked in a join";
            case NONCRITICAL -> "it rests in its noncritical region";
            case INTERRUPTED -> "a handler borrows it";
            case IDLE -> "it has handled its interrupt";
            case FINISHED -> "it has finished";
            case CRASHED -> "it has crashed";
            default -> "it is " + Names.of(out.state());
        };
    }

    private String level(KernelEvent.SwitchedIn in) {
        boolean hasLevel = options.scheduler() == Scheduling.MLFQ
                && !program.tasks().get(in.pid()).isHandler();
        return hasLevel ? " at level " + in.level() : "";
    }

    private String whyIn(KernelEvent.SwitchedIn in) {
        return switch (in.why()) {
            case CHOSEN -> whyChosen(Objects.requireNonNull(in.choice()));
            case BY_HAND -> "the schedule says so";
            case HANDLER -> "it handles the interrupt";
            case RESUMED -> "the handler has returned";
        };
    }

    private String whyChosen(Choice choice) {
        String rival = choice.rival() == Pcb.NOBODY ? "" : program.taskName(choice.rival());
        return switch (choice.reason()) {
            case NOBODY_ELSE_READY -> "nobody else is ready";
            case OTHERS_BOUND_ELSEWHERE -> "no other ready process may use it";
            case BOUND_HERE -> "it is bound to it, and " + rival + " is not";
            case HIGHER_PRIORITY -> "its priority " + choice.own() + " beats " + rival + "'s " + choice.rivals();
            case AGED -> "its priority " + choice.own() + " has aged enough to beat " + rival + "'s " + choice.rivals();
            case AGED_LONGER -> "same priority as " + rival + ", but aged for longer";
            case EQUAL_PRIORITY -> "same priority as " + rival + ", but queued first";
            case HIGHER_LEVEL -> rival + " is lower, at level " + choice.rivals();
            case EQUAL_LEVEL -> "same level as " + rival + ", but queued first";
            case EARLIER_DEADLINE -> "it drew an earlier deadline than " + rival;
            case QUEUED_FIRST -> "it was queued before " + rival;
        };
    }
}
