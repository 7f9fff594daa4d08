package turnstile.kernel;

import org.jspecify.annotations.Nullable;
import turnstile.hw.Contexts;
import turnstile.hw.Cpu;
import turnstile.hw.Fault;
import turnstile.hw.isa.Claim;
import turnstile.hw.isa.Program;

/** Evaluates a program's {@code invariant} and {@code final} declarations on the present state. It takes no time. */
public final class Claims {
    private Claims() {}

    public static boolean hasInvariants(Program program) {
        return program.claims().stream().anyMatch(claim -> !claim.isFinal());
    }

    /** The first invariant that is false. */
    public static @Nullable Failure checkInvariants(Kernel kernel) {
        return check(kernel, false);
    }

    /** The first {@code final} that is false. The caller knows that the run is over. */
    public static @Nullable Failure checkFinals(Kernel kernel) {
        return check(kernel, true);
    }

    private static @Nullable Failure check(Kernel kernel, boolean finals) {
        for (Claim claim : kernel.program().claims()) {
            Failure failure = claim.isFinal() == finals ? evaluate(kernel, claim) : null;
            if (failure != null) {
                return failure;
            }
        }
        return null;
    }

    private static @Nullable Failure evaluate(Kernel kernel, Claim claim) {
        Contexts contexts = kernel.hardware().contexts();
        Cpu cpu = kernel.hardware().cpu();
        contexts.reset(Contexts.MONITOR, claim.entry());
        Failure failure = kernel.run(Contexts.MONITOR, Cpu.ATOMIC_LIMIT);
        if (cpu.takeExecuted() >= Cpu.ATOMIC_LIMIT && failure == null) {
            failure = new Failure(Fault.Kind.ERROR, Kernel.NOBODY, claim.entry(), "this condition never ends");
        }
        contexts.reset(Contexts.MONITOR, 0);
        return failure;
    }
}
