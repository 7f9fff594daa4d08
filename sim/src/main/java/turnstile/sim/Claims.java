package turnstile.sim;

import org.jspecify.annotations.Nullable;
import turnstile.hw.Contexts;
import turnstile.hw.Cpu;
import turnstile.hw.Fault;
import turnstile.isa.Claim;
import turnstile.isa.Program;
import turnstile.kernel.Pcb;

/** Evaluates a program's claims on the present state. It takes no time. */
public final class Claims {
    private Claims() {}

    public static boolean hasInvariants(Program program) {
        return !program.claims(Claim.Kind.INVARIANT).isEmpty();
    }

    /** The first invariant that is false. */
    public static @Nullable Failure checkInvariants(Machine machine) {
        return check(machine, Claim.Kind.INVARIANT);
    }

    /** The first {@code final} that is false. The caller knows that the run is over. */
    public static @Nullable Failure checkFinals(Machine machine) {
        return check(machine, Claim.Kind.FINAL);
    }

    private static @Nullable Failure check(Machine machine, Claim.Kind kind) {
        for (Claim claim : machine.program().claims()) {
            Failure failure = claim.kind() == kind ? evaluate(machine, claim) : null;
            if (failure != null) {
                return failure;
            }
        }
        return null;
    }

    /** Null if the claim is true now. */
    public static @Nullable Failure evaluate(Machine machine, Claim claim) {
        Contexts contexts = machine.contexts();
        Cpu cpu = machine.hardware.cpu();
        contexts.reset(Contexts.MONITOR, claim.entry());
        try {
            cpu.run(Contexts.MONITOR, Cpu.ATOMIC_LIMIT);
            return cpu.executed() < Cpu.ATOMIC_LIMIT
                    ? null
                    : new Failure(Fault.Kind.ERROR, Pcb.NOBODY, claim.entry(), "this condition never ends");
        } catch (Fault fault) {
            return new Failure(fault.kind(), Pcb.NOBODY, contexts.pc(Contexts.MONITOR), fault.reason());
        } finally {
            cpu.takeExecuted();
            contexts.reset(Contexts.MONITOR, 0);
        }
    }
}
